package org.hsms.representations.formats.svg;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.DrawingContext;
import org.hsms.representations.formats.DrawingWarnings;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/**
 * The XML of an SVG file, as a tree. Illustrator declares entities within the file, so those are expanded, up to a
 * limit. Nothing outside the file is ever opened.
 */
final class SvgDocument {
    private static final int MOST_ENTITY_CHARACTERS = 8 << 20;
    private static final int MOST_ENTITY_USES = 200_000;
    private static final int ELEMENT_BYTES = 400;

    private final DrawingContext context;
    private final List<SvgElement> elements = new ArrayList<>();
    private final Map<String, SvgElement> byId = new HashMap<>();
    private final StyleSheet styles;
    private boolean namesIllustrator;

    SvgDocument(String text, DrawingContext context) {
        this.context = context;
        styles = new StyleSheet(context);
        try {
            // The text is decoded already, so the declaration has nothing to add, and blanks before it do no harm.
            reader(new Builder()).parse(new InputSource(source(text.replaceFirst("^(\\s*+)<\\?xml\\s[^>]*+>", "$1"))));
        } catch (SAXParseException malformed) {
            throw BadFile.because("line " + malformed.getLineNumber() + ": bad XML: " + malformed.getMessage());
        } catch (SAXException | IOException | ParserConfigurationException malformed) {
            throw BadFile.because("bad XML: " + malformed.getMessage());
        }
        if (!root().name().equals("svg")) {
            throw BadFile.because(root().place() + ": an SVG file begins with <svg>");
        }
    }

    /** The parser of JDK 17 prints a stack trace if the text ends within a DOCTYPE, so it is not let get that far. */
    private Reader source(String text) {
        return new StringReader(text) {
            @Override
            public int read(char[] into, int start, int most) throws IOException {
                int count = super.read(into, start, most);
                if (count < 0 && elements.isEmpty()) {
                    throw BadFile.because("the file ends before its <svg> has begun");
                }
                return count;
            }
        };
    }

    private static XMLReader reader(Builder builder) throws SAXException, ParserConfigurationException {
        XMLReader reader = SAXParserFactory.newDefaultInstance().newSAXParser().getXMLReader();
        reader.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        reader.setFeature("http://xml.org/sax/features/external-general-entities", false);
        reader.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
        reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        reader.setProperty("jdk.xml.totalEntitySizeLimit", MOST_ENTITY_CHARACTERS);
        reader.setProperty("jdk.xml.entityExpansionLimit", MOST_ENTITY_USES);
        // The reader has its own limit on depth, where newer JDKs would stop at 100.
        reader.setProperty("jdk.xml.maxElementDepth", 0);
        reader.setProperty("http://xml.org/sax/properties/lexical-handler", builder);
        reader.setProperty("http://xml.org/sax/properties/declaration-handler", builder);
        reader.setContentHandler(builder);
        reader.setErrorHandler(builder);
        return reader;
    }

    SvgElement root() {
        return elements.get(0);
    }

    List<SvgElement> elements() {
        return elements;
    }

    StyleSheet styles() {
        return styles;
    }

    /** It names itself in a comment, or else is known by how it labels the root. */
    boolean isFromIllustrator() {
        return namesIllustrator || root().attribute("data-name").isPresent();
    }

    /** The element that {@code #id} or {@code url(#id)} points to, if it is in this file. */
    Optional<SvgElement> target(String reference) {
        String address = reference.strip().replaceFirst("(?s)^url\\(\\s*+[\"']?([^\"')]*+).*", "$1");
        return address.startsWith("#")
                ? Optional.ofNullable(byId.get(address.substring(1).strip()))
                : Optional.empty();
    }

    private final class Builder extends DefaultHandler2 {
        private final Deque<SvgElement> open = new ArrayDeque<>();
        private final StringBuilder css = new StringBuilder();
        private @Nullable Locator locator;
        private String prefix = "";

        private int line() {
            return locator == null ? 0 : locator.getLineNumber();
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String namespace, String local, String name, Attributes given) {
            context.checkNesting(open.size());
            context.budget().checkTime(elements.size());
            context.budget().keep(ELEMENT_BYTES);
            Map<String, String> attributes = new HashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
                attributes.put(given.getQName(i).endsWith(":href") ? "href" : given.getQName(i), given.getValue(i));
            }
            prefix = elements.isEmpty() ? name.substring(0, name.indexOf(':') + 1) : prefix;
            String own = name.startsWith(prefix) ? name.substring(prefix.length()) : name;
            SvgElement element = new SvgElement(own.replaceFirst("^svg:", ""), line(), attributes, open.peek());
            Optional.ofNullable(open.peek())
                    .ifPresent(parent -> parent.children().add(element));
            element.attribute("id").ifPresent(id -> byId.putIfAbsent(id, element));
            elements.add(element);
            open.push(element);
        }

        @Override
        public void characters(char[] text, int start, int length) {
            if (!open.isEmpty() && open.peek().name().equals("style")) {
                css.append(text, start, length);
            }
        }

        @Override
        public void endElement(String namespace, String local, String name) {
            SvgElement element = open.pop();
            if (element.name().equals("style")) {
                styles.add(css.toString(), element.place());
                css.setLength(0);
            }
        }

        @Override
        public void comment(char[] text, int start, int length) {
            namesIllustrator |= new String(text, start, length).contains("Generator: Adobe Illustrator");
        }

        @Override
        public void processingInstruction(String target, String data) {
            if (target.equals("xml-stylesheet")) {
                context.warnings().add(StyleSheet.OUTSIDE, "line " + line());
            }
        }

        @Override
        public void externalEntityDecl(String name, String publicId, String systemId) {
            throw BadFile.because("line " + line() + ": the entity " + DrawingWarnings.quoted(name)
                    + " lies outside the file, and no other file is ever read");
        }
    }
}
