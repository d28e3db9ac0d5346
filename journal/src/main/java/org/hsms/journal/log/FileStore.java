package org.hsms.journal.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hsms.core.check.Sha256;
import org.hsms.core.model.Deleted;

/** The folder of journal files, one for each model. A deleted model's file moves to a folder within it. */
public final class FileStore implements Store {
    private static final String SUFFIX = ".journal";
    private static final int LONGEST_HINT = 40;
    private static final int HASH_BYTES = 16;
    private static final Pattern FILE_NAME = Pattern.compile("[a-z0-9_]+-[0-9a-f]{32}\\.journal");

    private final Path folder;
    private final Path bin;
    private final Path revoked;
    private final Disk.Opener opener;

    /** A revocation's file never changes, and the server looks for new ones several times a second. */
    private final Map<Path, String> revocationsRead = new ConcurrentHashMap<>();

    public FileStore(Path data) {
        this(data, FileDisk::forWriting);
    }

    public FileStore(Path data, Disk.Opener opener) {
        folder = data.resolve("journal");
        bin = folder.resolve("deleted");
        revoked = folder.resolve("revoked");
        this.opener = opener;
    }

    /** The hash of the name tells files apart; the hint is for people. No name can reach outside the folder. */
    private static String fileNameOf(String model) {
        String hint = model.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
        byte[] hash = Sha256.start().digest(model.getBytes(UTF_8));
        return hint.substring(0, Math.min(hint.length(), LONGEST_HINT)) + "-"
                + HexFormat.of().formatHex(hash, 0, HASH_BYTES) + SUFFIX;
    }

    /** A model whose name is lost to damage goes by that of its file. */
    public Path fileOf(String model) {
        return FILE_NAME.matcher(model).matches()
                        && Files.exists(folder.resolve(model))
                        && modelIn(folder.resolve(model)).isEmpty()
                ? folder.resolve(model)
                : folder.resolve(fileNameOf(model));
    }

    private Path fileOf(Deleted model) {
        return bin.resolve(model.time().toEpochMilli() + "-" + fileNameOf(model.name()));
    }

    private static List<Path> filesIn(Path parent, String suffix) throws IOException {
        try (Stream<Path> all = Files.isDirectory(parent) ? Files.list(parent) : Stream.empty()) {
            return all.filter(file -> file.toString().endsWith(suffix)).sorted().toList();
        }
    }

    /** The name of the model in a file. Where the label is damaged, the hash in the file's name confirms a guess. */
    public static Optional<String> modelIn(Path file) {
        try (Disk disk = FileDisk.forReading(file)) {
            try {
                return Optional.of(FileHeader.read(disk).model());
            } catch (Damage inLabel) {
                String fileName = String.valueOf(file.getFileName());
                return Stream.concat(FileHeader.possibleNames(disk), Stream.of(fileName.split("-", -1)))
                        .filter(name -> fileName.endsWith(fileNameOf(name)))
                        .findFirst();
            }
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    @Override
    public List<String> names() throws IOException {
        return filesIn(folder, SUFFIX).stream()
                .flatMap(file ->
                        modelIn(file)
                                .or(() -> Optional.of(String.valueOf(file.getFileName()))
                                        .filter(this::exists))
                                .stream())
                .distinct()
                .sorted()
                .toList();
    }

    @Override
    public Log openForSalvage(String model) throws IOException {
        return new FileLog(FileDisk.forReading(fileOf(model)), false);
    }

    @Override
    public boolean exists(String model) {
        return Files.exists(fileOf(model));
    }

    @Override
    public boolean create(String model, Frames frames) throws IOException {
        DurableFiles.createFolders(folder);
        return !exists(model) && DurableFiles.create(fileOf(model), out -> frames.write(model, out));
    }

    @Override
    public Log openForWriting(String model) throws IOException {
        return new FileLog(opener.open(fileOf(model)));
    }

    @Override
    public Log openForReading(String model) throws IOException {
        return new FileLog(FileDisk.forReading(fileOf(model)));
    }

    @Override
    public long size(String model) throws IOException {
        return Files.size(fileOf(model));
    }

    @Override
    public void delete(Deleted model) throws IOException {
        DurableFiles.createFolders(bin);
        Files.move(fileOf(model.name()), fileOf(model));
        DurableFiles.sync(bin);
        DurableFiles.sync(folder);
    }

    @Override
    public List<Deleted> deleted() throws IOException {
        return filesIn(bin, SUFFIX).stream()
                .filter(file -> file.getFileName().toString().matches("[0-9]{1,18}-.*"))
                .flatMap(file -> modelIn(file).stream()
                        .map(name -> new Deleted(
                                name,
                                Instant.ofEpochMilli(Long.parseLong(
                                        file.getFileName().toString().replaceFirst("-.*", ""))))))
                .toList();
    }

    public Log openDeleted(Deleted model) throws IOException {
        return new FileLog(FileDisk.forReading(fileOf(model)));
    }

    @Override
    public boolean undelete(Deleted model, String name) throws IOException {
        try (Log log = openDeleted(model)) {
            // Under its own name a model comes back byte for byte, so a damaged one does too.
            if (!(name.equals(model.name())
                    ? !exists(name) && DurableFiles.create(fileOf(name), out -> Files.copy(fileOf(model), out))
                    : create(name, log::scan))) {
                return false;
            }
        }
        Files.delete(fileOf(model));
        return true;
    }

    @Override
    public void revoke(String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        DurableFiles.createFolders(revoked);
        DurableFiles.write(
                revoked.resolve(HexFormat.of().formatHex(Sha256.start().digest(bytes), 0, HASH_BYTES) + ".txt"),
                out -> out.write(bytes));
    }

    @Override
    public List<String> revocations() throws IOException {
        List<String> texts = new ArrayList<>();
        for (Path file : filesIn(revoked, ".txt")) {
            if (!revocationsRead.containsKey(file)) {
                revocationsRead.put(file, Files.readString(file));
            }
            texts.add(revocationsRead.get(file));
        }
        return texts;
    }

    @Override
    public void close() {}
}
