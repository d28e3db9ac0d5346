package org.hsms.representations.formats.read;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.representations.formats.BadFile;

/** Compressed STEP, as in {@code .stpz}: gzip, or a zip file that begins with a STEP file. */
final class PackedStep {

    private static final int CHUNK = 1 << 20;
    private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** A growing buffer, its copy, and the result. */
    private static final int COPIES = 4;

    private PackedStep() {}

    /** Any other file is returned as it is. */
    static byte[] unpacked(byte[] bytes, long mostBytes, Budget budget) {
        if (bytes.length >= 3 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b && bytes[2] == 8) {
            try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                return all(in, mostBytes, budget);
            } catch (IOException damage) {
                throw damaged();
            }
        }
        if (bytes.length < 4 || bytes[0] != 'P' || bytes[1] != 'K' || bytes[2] != 3) {
            return bytes;
        }
        boolean isStep = false;
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(bytes), StandardCharsets.ISO_8859_1)) {
            ZipEntry first = zip.getNextEntry();
            isStep = first != null && first.getName().matches("(?is).*\\.(stp|step|p21)");
            byte[] plain = isStep ? all(zip, mostBytes, budget) : bytes;
            if (isStep && zip.getNextEntry() != null) {
                throw BadFile.because("the zip file holds several files; unzip it and read the one that is meant");
            }
            return plain;
        } catch (IOException damage) {
            if (isStep) {
                throw damaged();
            }
            return bytes;
        }
    }

    private static HsmsException damaged() {
        return BadFile.because("the compressed file is damaged or cut off");
    }

    private static byte[] all(InputStream in, long mostBytes, Budget budget) throws IOException {
        ByteArrayOutputStream plain = new ByteArrayOutputStream();
        for (byte[] chunk = in.readNBytes(CHUNK); chunk.length > 0; chunk = in.readNBytes(CHUNK)) {
            long size = (long) plain.size() + chunk.length;
            if (size > Math.min(mostBytes, LARGEST_ARRAY)) {
                throw new HsmsException(
                        HsmsException.Kind.LIMIT, "the file, unzipped, passes the limit of " + mostBytes + " bytes");
            }
            budget.checkTime();
            budget.reserve((double) COPIES * size);
            plain.writeBytes(chunk);
        }
        return plain.toByteArray();
    }
}
