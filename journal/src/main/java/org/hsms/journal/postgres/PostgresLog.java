package org.hsms.journal.postgres;

import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.Frame;
import org.hsms.journal.log.Log;
import org.jspecify.annotations.Nullable;

/**
 * A log as rows. Appended frames wait in memory, and a sync inserts them all in one statement. The key (model,
 * revision) lets only one writer follow any revision, so the history cannot fork; the other's log breaks.
 */
final class PostgresLog implements Log {
    private static final int PAGE_ROWS = 1000;
    private static final int PAGE_BYTES = 8 << 20;

    private final Database database;
    private final long id;
    private final String name;

    /** Those past {@link #synced}. Guarded by this log, like the two fields after it. */
    private final List<Frame> waiting = new ArrayList<>();

    private long head = -1;
    private byte[] lastHash = new byte[Frame.HASH];

    private volatile long synced = -1;
    private volatile @Nullable IOException broken;

    private static final class Stored {
        final long revision;
        final byte[] payload;
        final byte[] hash;

        Stored(ResultSet row) throws SQLException {
            revision = row.getLong(1);
            payload = row.getBytes(2);
            hash = row.getBytes(3);
        }
    }

    PostgresLog(Database database, long id, String name) {
        this.database = database;
        this.id = id;
        this.name = name;
    }

    /** Rows need no index of ours. */
    @Override
    public long[] index() {
        return new long[0];
    }

    @Override
    public boolean resume(long[] index, long revision, String hash) throws IOException {
        Optional<Frame> last = stored(revision).filter(frame -> frame.hexHash().equals(hash));
        last.ifPresent(frame -> found(revision, frame));
        return last.isPresent();
    }

    private synchronized void found(long revision, Frame frame) {
        head = revision;
        synced = revision;
        lastHash = frame.hash();
    }

    @Override
    public long scanThrough(long last, Visitor visitor) throws IOException {
        for (List<Stored> page = page(); !page.isEmpty() || head() < 0; page = page()) {
            if (page.isEmpty()) {
                throw new Damage(0, "its row is missing");
            }
            for (Stored row : page) {
                if (head() == last) {
                    return 0;
                }
                Frame frame = follow(row);
                visitor.visit(row.revision, frame);
            }
        }
        return 0;
    }

    private synchronized Frame follow(Stored row) throws Damage {
        Frame frame = Frame.after(lastHash, row.payload);
        if (row.revision != head + 1 || !Arrays.equals(frame.hash(), row.hash)) {
            throw new Damage(head + 1, row.revision != head + 1 ? "its row is missing" : "its row fails its checksum");
        }
        found(row.revision, frame);
        return frame;
    }

    private List<Stored> page() throws IOException {
        return database.with(sql -> sql.rows("""
                SELECT revision, payload, hash FROM (
                    SELECT *, sum(length(payload)) OVER (ORDER BY revision) - length(payload) AS bytes_before
                    FROM hsms_frames WHERE model = ? AND revision > ? ORDER BY revision LIMIT ?) page
                WHERE bytes_before < ? ORDER BY revision
                """, Stored::new, id, head(), PAGE_ROWS, PAGE_BYTES));
    }

    /** Whatever can be read has been committed. */
    @Override
    public void settle() {}

    @Override
    public void startWriting() {}

    @Override
    public synchronized long head() {
        return head;
    }

    @Override
    public long synced() {
        return synced;
    }

    @Override
    public boolean isBroken() {
        return broken != null;
    }

    @Override
    public boolean isLatest() throws IOException {
        boolean isLatest =
                database.with(sql -> sql.number("""
                SELECT 1 FROM hsms_models WHERE id = ? AND name = ? AND deleted_ms IS NULL
                AND NOT EXISTS (SELECT FROM hsms_frames WHERE model = ? AND revision = ?)
                """, id, name, id, head() + 1)).isPresent();
        if (!isLatest) {
            broken = overtaken();
        }
        return isLatest;
    }

    private static IOException overtaken() {
        return new IOException("another server has changed it meanwhile");
    }

    @Override
    public synchronized Frame append(byte[] payload) throws IOException {
        requireUnbroken();
        Frame frame = Frame.after(lastHash, payload);
        waiting.add(frame);
        head++;
        lastHash = frame.hash();
        return frame;
    }

    @Override
    public void syncThrough(long revision) throws IOException {
        if (synced >= revision) {
            return;
        }
        requireUnbroken();
        List<Frame> batch;
        synchronized (this) {
            batch = List.copyOf(waiting);
        }
        try {
            if (!database.with(sql -> insert(sql, id, name, synced + 1, batch))) {
                throw overtaken();
            }
        } catch (IOException failure) {
            broken = failure;
            throw failure;
        }
        synchronized (this) {
            waiting.subList(0, batch.size()).clear();
            synced = head - waiting.size();
        }
    }

    /** All the frames or none. Returns false if one of the revisions is taken, or the model no longer has the name. */
    static boolean insert(Sql sql, long id, String name, long first, List<Frame> frames) throws SQLException {
        try {
            return frames.size()
                    == sql.run(
                            """
                    INSERT INTO hsms_frames (model, revision, payload, hash)
                    SELECT id, ? + place - 1, payload, hash
                    FROM hsms_models, unnest(?::bytea[], ?::bytea[]) WITH ORDINALITY AS frames (payload, hash, place)
                    WHERE id = ? AND name = ? AND deleted_ms IS NULL
                    """,
                            first,
                            frames.stream().map(Frame::payload).toArray(byte[][]::new),
                            frames.stream().map(Frame::hash).toArray(byte[][]::new),
                            id,
                            name);
        } catch (SQLException failure) {
            if (Sql.isTaken(failure)) {
                return false;
            }
            throw failure;
        }
    }

    /** A commit whose answer was lost may have happened. Other servers may have shown it since, so it stays. */
    @Override
    public void dropUnsynced() {}

    @Override
    public Frame read(long revision) throws IOException {
        synchronized (this) {
            if (revision > synced) {
                return waiting.get((int) (revision - synced - 1));
            }
        }
        return stored(revision).orElseThrow(() -> new Damage(revision, "its row is missing, or fails its checksum"));
    }

    private Optional<Frame> stored(long revision) throws IOException {
        List<Stored> rows = database.with(sql -> sql.rows("""
                SELECT revision, CASE WHEN revision = ? THEN payload ELSE '' END, hash
                FROM hsms_frames WHERE model = ? AND revision BETWEEN ? AND ? ORDER BY revision DESC
                """, Stored::new, revision, id, revision - 1, revision));
        if (rows.size() != Math.min(2, revision + 1)) {
            return Optional.empty();
        }
        Stored row = rows.get(0);
        return Optional.of(revision == 0 ? Frame.first(row.payload) : Frame.after(rows.get(1).hash, row.payload))
                .filter(frame -> Arrays.equals(frame.hash(), row.hash));
    }

    @Override
    public String hashOf(long revision) throws IOException {
        synchronized (this) {
            if (revision == head) {
                return HexFormat.of().formatHex(lastHash);
            } else if (revision > synced) {
                return read(revision).hexHash();
            }
        }
        return database
                .with(sql -> sql.rows(
                        "SELECT encode(hash, 'hex') FROM hsms_frames WHERE model = ? AND revision = ?",
                        row -> row.getString(1),
                        id,
                        revision))
                .stream()
                .findFirst()
                .orElseThrow(() -> new Damage(revision, "its row is missing"));
    }

    private void requireUnbroken() throws IOException {
        IOException cause = broken;
        if (cause != null) {
            throw new IOException(cause.getMessage(), cause);
        }
    }

    @Override
    public void close() {}
}
