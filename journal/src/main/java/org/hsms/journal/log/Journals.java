package org.hsms.journal.log;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.core.check.Sha256;

/** The folder of journal files, one for each model. */
public final class Journals {
    private static final String SUFFIX = ".journal";
    private static final int LONGEST_HINT = 40;
    private static final int HASH_BYTES = 16;

    private final Path folder;

    public Journals(Path data) {
        folder = data.resolve("journal");
    }

    public Path folder() {
        return folder;
    }

    /** The hash of the name tells files apart; the hint is for people. No name can reach outside the folder. */
    public Path fileOf(String model) {
        String hint = model.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
        byte[] hash = Sha256.start().digest(model.getBytes(StandardCharsets.UTF_8));
        return folder.resolve(hint.substring(0, Math.min(hint.length(), LONGEST_HINT)) + "-"
                + HexFormat.of().formatHex(hash, 0, HASH_BYTES) + SUFFIX);
    }

    public List<Path> files() throws IOException {
        try (Stream<Path> all = Files.list(folder)) {
            return all.filter(file -> file.toString().endsWith(SUFFIX)).sorted().toList();
        }
    }

    /** The name of the model in a file, unless the file's beginning is damaged. */
    public static Optional<String> modelIn(Path file) {
        try (Disk disk = FileDisk.forReading(file)) {
            return Optional.of(Label.read(disk).model());
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** The file appears whole or not at all. Returns false if the model exists. */
    public synchronized boolean create(String model, byte[] origin) throws IOException {
        Path file = fileOf(model);
        if (Files.exists(file)) {
            return false;
        }
        Durable.write(file, Log.start(model, origin));
        return true;
    }
}
