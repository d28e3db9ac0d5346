package org.hsms.journal.postgres;

import java.io.IOException;
import java.sql.SQLException;
import java.util.List;
import java.util.Set;

/** The tables. A released step is never changed: a new layout is one more step. */
final class Schema {
    private static final System.Logger LOG = System.getLogger(Schema.class.getName());

    /** "HSMS" in ASCII. Nodes that start together take turns under it. */
    private static final long LOCK = 0x48534d53;

    static final List<String> STEPS = List.of("""
            CREATE TABLE hsms_models (
                id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
                name text NOT NULL,
                deleted_ms bigint);
            CREATE UNIQUE INDEX hsms_models_name ON hsms_models (name) WHERE deleted_ms IS NULL;
            CREATE TABLE hsms_frames (
                model bigint NOT NULL,
                revision bigint NOT NULL,
                payload bytea NOT NULL,
                hash bytea NOT NULL,
                PRIMARY KEY (model, revision));
            CREATE TABLE hsms_checkpoints (
                model bigint PRIMARY KEY,
                revision bigint NOT NULL,
                layout integer NOT NULL,
                state bytea NOT NULL,
                checksum bytea NOT NULL);
            CREATE TABLE hsms_revocations (revocation text PRIMARY KEY)
            """);

    private Schema() {}

    /** Within a transaction, so a step is taken whole or not at all. */
    static int migrate(Sql sql, List<String> steps) throws SQLException, IOException {
        if (!Set.of("UTF8", "SQL_ASCII").contains(setting(sql, "server_encoding"))) {
            throw new IOException("the database's encoding must be UTF8, to hold any model's name");
        }
        if (setting(sql, "fsync").equals("off")) {
            LOG.log(System.Logger.Level.WARNING, "the database runs with fsync off, and can lose edits in a power cut");
        }
        sql.rows("SELECT pg_advisory_xact_lock(?)", row -> true, LOCK);
        int version = version(sql, steps);
        if (version == 0) {
            sql.run("CREATE TABLE hsms_schema (version integer PRIMARY KEY)");
        }
        while (version < steps.size()) {
            sql.run(steps.get(version));
            sql.run("INSERT INTO hsms_schema VALUES (?)", ++version);
        }
        return version;
    }

    /** 0 if there are no tables. */
    static int version(Sql sql, List<String> steps) throws SQLException, IOException {
        int version = sql.number("SELECT 1 WHERE to_regclass('hsms_schema') IS NOT NULL")
                        .isEmpty()
                ? 0
                : sql.number("SELECT max(version) FROM hsms_schema")
                        .orElseThrow()
                        .intValue();
        if (version > steps.size()) {
            throw new IOException(
                    "the database's tables have version " + version + ", and this release knows " + steps.size());
        }
        return version;
    }

    private static String setting(Sql sql, String name) throws SQLException {
        return sql.rows("SELECT current_setting(?)", row -> row.getString(1), name)
                .get(0);
    }
}
