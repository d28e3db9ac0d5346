package org.hsms.journal.postgres;

import java.io.IOException;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.hsms.consistency.cache.Cache;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.Deleted;
import org.hsms.journal.log.Frame;
import org.hsms.journal.log.Frames;
import org.hsms.journal.log.Log;
import org.hsms.journal.log.Store;

/** The models of one database. A deleted model keeps its rows. */
public final class PostgresStore implements Store {
    private static final int BATCH_FRAMES = 1000;
    private static final int BATCH_BYTES = 8 << 20;

    private final Database database;

    private PostgresStore(Database database) {
        this.database = database;
    }

    /** Makes the tables, or brings them up to date. */
    public static PostgresStore open(Address address) throws IOException {
        return open(address, sql -> Schema.migrate(sql, Schema.STEPS));
    }

    /** A mistyped database must not pass for an empty one. It changes nothing, so a role that may only read will do. */
    public static PostgresStore openExisting(Address address) throws IOException {
        return open(address, sql -> {
            if (Schema.version(sql, Schema.STEPS) < Schema.STEPS.size()) {
                throw new IOException(
                        "the database " + address + " lacks this release's tables; `hsms serve` makes them");
            }
            return true;
        });
    }

    private static PostgresStore open(Address address, Database.Work<?> preparation) throws IOException {
        Database database = new Database(address);
        try {
            database.inTransaction(preparation);
        } catch (IOException failure) {
            database.close();
            throw failure;
        }
        return new PostgresStore(database);
    }

    @Override
    public boolean isShared() {
        return true;
    }

    @Override
    public List<String> names() throws IOException {
        return texts("SELECT name FROM hsms_models WHERE deleted_ms IS NULL");
    }

    /** In Java's order, whatever the database's collation. */
    private List<String> texts(String query) throws IOException {
        return database.with(sql -> sql.rows(query, row -> row.getString(1))).stream()
                .sorted()
                .toList();
    }

    @Override
    public boolean exists(String model) throws IOException {
        return idOf(model).isPresent();
    }

    /** No name has a control character, and the database would refuse a zero. */
    private Optional<Long> idOf(String model) throws IOException {
        return model.indexOf(0) >= 0
                ? Optional.empty()
                : database.with(
                        sql -> sql.number("SELECT id FROM hsms_models WHERE name = ? AND deleted_ms IS NULL", model));
    }

    @Override
    public boolean create(String model, Frames frames) throws IOException {
        return database.inTransaction(sql -> {
            Optional<Long> id = claim(sql, model);
            if (id.isPresent()) {
                new Copy(sql, id.get(), model).of(frames);
            }
            return id.isPresent();
        });
    }

    private static Optional<Long> claim(Sql sql, String model) throws SQLException {
        return sql.number("INSERT INTO hsms_models (name) VALUES (?) ON CONFLICT DO NOTHING RETURNING id", model);
    }

    /** Adds a model straight to the deleted ones. */
    void createDeleted(Deleted model, Frames frames) throws IOException {
        // No model's name has a slash, so this one is free whatever now bears the true name.
        String draft = "/" + UUID.randomUUID();
        database.inTransaction(sql -> {
            long id = claim(sql, draft).orElseThrow();
            new Copy(sql, id, draft).of(frames);
            return sql.run(
                    "UPDATE hsms_models SET name = ?, deleted_ms = ? WHERE id = ?",
                    model.name(),
                    model.time().toEpochMilli(),
                    id);
        });
    }

    /** Inserts a whole chain, in batches. */
    private static final class Copy {
        private final Sql sql;
        private final long id;
        private final String name;
        private final List<Frame> batch = new ArrayList<>();
        private long first;
        private long bytes;

        Copy(Sql sql, long id, String name) {
            this.sql = sql;
            this.id = id;
            this.name = name;
        }

        void of(Frames frames) throws IOException {
            frames.each((revision, frame) -> {
                batch.add(frame);
                bytes += frame.payload().length;
                if (batch.size() >= BATCH_FRAMES || bytes >= BATCH_BYTES) {
                    flush();
                }
            });
            flush();
        }

        private void flush() throws IOException {
            try {
                KernelFault.require(PostgresLog.insert(sql, id, name, first, batch), "a new model has frames already");
            } catch (SQLException failure) {
                throw new IOException("the database failed: " + failure.getMessage(), failure);
            }
            first += batch.size();
            batch.clear();
            bytes = 0;
        }
    }

    @Override
    public Log openForWriting(String model) throws IOException {
        return openForReading(model);
    }

    @Override
    public Log openForReading(String model) throws IOException {
        return new PostgresLog(database, idOf(model).orElseThrow(() -> Store.noSuch(model)), model);
    }

    @Override
    public long size(String model) throws IOException {
        return database.with(sql -> sql.number("""
                SELECT coalesce(sum(length(payload)), 0) FROM hsms_frames
                WHERE model = (SELECT id FROM hsms_models WHERE name = ? AND deleted_ms IS NULL)
                """, model)).orElseThrow();
    }

    @Override
    public Optional<byte[]> sharedCheckpoint(String model, Optional<Cache.Mark> held) throws IOException {
        long id = idOf(model).orElseThrow(() -> Store.noSuch(model));
        return database.with(sql -> Checkpoints.read(sql, id, held));
    }

    @Override
    public void shareCheckpoint(String model, Cache.Mark mark, byte[] state) throws IOException {
        Optional<Long> id = idOf(model);
        if (id.isPresent()) {
            database.with(sql -> Checkpoints.offer(sql, id.get(), mark, state));
        }
    }

    @Override
    public void delete(Deleted model) throws IOException {
        if (database.with(sql -> sql.run(
                        "UPDATE hsms_models SET deleted_ms = ? WHERE name = ? AND deleted_ms IS NULL",
                        model.time().toEpochMilli(),
                        model.name()))
                == 0) {
            throw Store.noSuch(model.name());
        }
    }

    @Override
    public List<Deleted> deleted() throws IOException {
        return database.with(sql -> sql.rows(
                "SELECT name, deleted_ms FROM hsms_models WHERE deleted_ms IS NOT NULL ORDER BY deleted_ms, id",
                row -> new Deleted(row.getString(1), Instant.ofEpochMilli(row.getLong(2)))));
    }

    @Override
    public boolean undelete(Deleted model, String name) throws IOException {
        return database.with(sql -> {
            try {
                return sql.run(
                                "UPDATE hsms_models SET name = ?, deleted_ms = NULL WHERE name = ? AND deleted_ms = ?",
                                name,
                                model.name(),
                                model.time().toEpochMilli())
                        > 0;
            } catch (SQLException failure) {
                if (Sql.isTaken(failure)) {
                    return false;
                }
                throw failure;
            }
        });
    }

    @Override
    public void revoke(String text) throws IOException {
        database.with(sql -> sql.run("INSERT INTO hsms_revocations VALUES (?) ON CONFLICT DO NOTHING", text));
    }

    @Override
    public List<String> revocations() throws IOException {
        return texts("SELECT revocation FROM hsms_revocations");
    }

    @Override
    public void close() {
        database.close();
    }
}
