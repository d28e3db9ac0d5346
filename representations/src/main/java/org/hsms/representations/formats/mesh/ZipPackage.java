package org.hsms.representations.formats.mesh;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.TextFile;

/** A zip file of XML parts, of which no more than a limit is ever unzipped. */
final class ZipPackage implements Closeable {
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    private final Path file;
    private final ZipFile zip;
    private final long mostBytes;
    private long unzipped;

    /** Takes the start of each element. */
    @FunctionalInterface
    interface Visitor {
        void visit(XMLStreamReader at);
    }

    /** Only a zip's directory says reliably what it holds, and the JDK reads that from files alone. */
    ZipPackage(byte[] bytes, long mostBytes) throws IOException {
        this.mostBytes = mostBytes;
        file = Files.createTempFile("hsms-", ".zip");
        try {
            zip = new ZipFile(Files.write(file, bytes).toFile(), StandardCharsets.ISO_8859_1);
        } catch (IOException failure) {
            Files.delete(file);
            throw failure;
        }
    }

    /** Parts are named without regard to case or to escapes. */
    static String plain(String name) {
        String bare = name.replaceFirst("^/+", "");
        return (bare.matches("([^%]++|%\\p{XDigit}{2})*+") ? URLDecoder.decode(bare.replace("+", "%2B"), UTF_8) : bare)
                .toLowerCase(Locale.ROOT);
    }

    void read(String part, Visitor visitor) throws IOException {
        ZipEntry entry = zip.stream()
                .filter(one -> plain(one.getName()).equals(plain(part))
                        || plain(new String(one.getName().getBytes(StandardCharsets.ISO_8859_1), UTF_8))
                                .equals(plain(part)))
                .findFirst()
                .orElseThrow(() -> BadFile.because(
                        "it is a zip file with no part " + WordReader.quoted(part) + ", and so no 3MF"));
        int room = (int) Math.min(LARGEST_ARRAY - 1, mostBytes - unzipped);
        byte[] bytes;
        try (InputStream in = zip.getInputStream(entry)) {
            bytes = entry.getSize() > room ? null : in.readNBytes(room + 1);
        }
        if (bytes == null || bytes.length > room) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT, "the file, unzipped, passes the limit of " + mostBytes + " bytes");
        }
        unzipped += bytes.length;
        try {
            parse(part, TextFile.decode(bytes), visitor);
        } catch (XMLStreamException malformed) {
            throw BadFile.because(part + ", line "
                    + (malformed.getLocation() == null
                            ? 1
                            : malformed.getLocation().getLineNumber()) + ": "
                    + String.valueOf(malformed.getMessage()).replaceFirst("(?s).*Message: ", ""));
        }
    }

    private static void parse(String part, String text, Visitor visitor) throws XMLStreamException {
        if (text.contains("<!DOCTYPE")) {
            throw BadFile.because(part + ": 3MF allows no DOCTYPE, and so no XML entities");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XMLStreamReader in = factory.createXMLStreamReader(new StringReader(text));
        while (in.hasNext()) {
            if (in.next() == XMLStreamConstants.START_ELEMENT) {
                try {
                    visitor.visit(in);
                } catch (HsmsException refusal) {
                    throw new HsmsException(
                            refusal.kind(),
                            part + ", line " + in.getLocation().getLineNumber() + ": " + refusal.reason());
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (zip) {
            Files.delete(file);
        }
    }
}
