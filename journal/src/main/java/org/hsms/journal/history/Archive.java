package org.hsms.journal.history;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;
import org.hsms.core.check.Names;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.journal.log.FileDisk;
import org.hsms.journal.log.FileLog;
import org.hsms.journal.log.FileStore;
import org.hsms.journal.log.Frames;
import org.hsms.journal.log.Log;
import org.hsms.journal.log.Store;

/** A model with its whole history, as one file: its journal in gzip, whose trailer shows that nothing was cut off. */
public final class Archive {
    private static final int BUFFER_BYTES = 1 << 16;

    private Archive() {}

    /**
     * Verifies a model as {@link #read} will, and only then writes it. It only reads, so the model may be in use.
     *
     * @return the last revision written
     */
    public static long write(Store store, String model, OutputStream out, Budget budget) throws IOException {
        if (!store.exists(model)) {
            throw Store.noSuch(model);
        }
        long last = Verifier.verify(() -> store.openForReading(model), false, Map.of(), budget)
                .revision();
        try (Log log = store.openForReading(model)) {
            GZIPOutputStream zipped = new GZIPOutputStream(out, BUFFER_BYTES);
            OutputStream buffered = new BufferedOutputStream(zipped, BUFFER_BYTES);
            ((Frames) visitor -> log.scanThrough(last, visitor)).write(model, buffered);
            log.settle();
            buffered.flush();
            zipped.finish();
            return log.head();
        }
    }

    /**
     * Verifies an archive, and only then adds its model, under the name that it had if none is given. Returns the name.
     */
    public static String read(InputStream in, Store store, Optional<String> name, long mostBytes, Budget budget)
            throws IOException {
        Path journal = Files.createTempFile("hsms-", ".journal");
        try {
            Log.Source source = () -> new FileLog(FileDisk.forReading(journal));
            unpack(in, journal, mostBytes);
            try {
                if (Verifier.verify(source, false, Map.of(), budget).tornBytes() > 0) {
                    throw new IOException("its last revision is cut short");
                }
            } catch (IOException unsound) {
                throw refusal(unsound);
            }
            String model = Names.check(name.or(() -> FileStore.modelIn(journal)).orElseThrow(), "/model");
            try (Log log = source.open()) {
                if (!store.create(model, log::scan)) {
                    throw Store.taken(model, "/model");
                }
            }
            return model;
        } finally {
            Files.delete(journal);
        }
    }

    /** An archive that a browser or a backup tool has unzipped is taken as it is. */
    private static void unpack(InputStream in, Path journal, long mostBytes) throws IOException {
        InputStream peeked = new BufferedInputStream(in);
        peeked.mark(1);
        boolean isZipped = peeked.read() == (GZIPInputStream.GZIP_MAGIC & 0xff);
        peeked.reset();
        try (InputStream plain = isZipped ? new GZIPInputStream(peeked, BUFFER_BYTES) : peeked;
                OutputStream out = Files.newOutputStream(journal)) {
            long total = 0;
            for (byte[] chunk = plain.readNBytes(BUFFER_BYTES);
                    chunk.length > 0;
                    chunk = plain.readNBytes(BUFFER_BYTES)) {
                total += chunk.length;
                if (total > mostBytes) {
                    throw new HsmsException(
                            HsmsException.Kind.LIMIT,
                            "the archive, unzipped, passes the limit of " + mostBytes + " bytes");
                }
                out.write(chunk);
            }
        } catch (ZipException | EOFException damaged) {
            throw refusal(damaged instanceof EOFException ? new IOException("it is cut short") : damaged);
        }
    }

    private static HsmsException refusal(IOException cause) {
        return new HsmsException(HsmsException.Kind.INVALID, "the archive is not sound: " + cause.getMessage());
    }
}
