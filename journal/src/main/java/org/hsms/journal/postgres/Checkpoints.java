package org.hsms.journal.postgres;

import java.sql.SQLException;
import java.util.Optional;
import org.hsms.consistency.cache.Cache;
import org.hsms.core.check.Sha256;
import org.hsms.journal.log.Store;

/** One checkpoint for each long history, so that a node that takes a model over replays only the end of it. */
final class Checkpoints {
    /** A larger one would outlast the connection's patience, and its model is then replayed. */
    private static final int MOST_BYTES = 256 << 20;

    private Checkpoints() {}

    /** A row that fails its checksum counts as absent, since the frames can rebuild it. */
    static Optional<byte[]> read(Sql sql, long model, Optional<Cache.Mark> held) throws SQLException {
        return sql
                .rows(
                        """
                SELECT state FROM hsms_checkpoints shared
                WHERE model = ? AND layout = ? AND CASE
                    WHEN EXISTS (SELECT FROM hsms_frames held WHERE held.model = shared.model
                        AND held.revision = ? AND held.revision >= shared.revision AND encode(hash, 'hex') = ?)
                    THEN false ELSE checksum = sha256(state) END
                """,
                        row -> row.getBytes(1),
                        model,
                        Cache.LAYOUT,
                        held.map(Cache.Mark::revision).orElse(-1L),
                        held.map(Cache.Mark::hash).orElse(""))
                .stream()
                .findFirst();
    }

    /**
     * A checkpoint is kept only if it saves replaying many bytes, and more than its own, so these rows cost less than
     * the frames.
     */
    static boolean offer(Sql sql, long model, Cache.Mark mark, byte[] state) throws SQLException {
        long saved =
                sql.number("""
                SELECT coalesce(sum(length(payload)), 0) FROM hsms_frames WHERE model = ? AND revision <= ?
                AND revision > (SELECT coalesce(max(revision), 0) FROM hsms_checkpoints WHERE model = ? AND layout = ?)
                """, model, mark.revision(), model, Cache.LAYOUT).orElseThrow();
        return state.length <= MOST_BYTES
                && saved >= Math.max(Store.QUICK_TO_REPLAY, state.length)
                && sql.run("""
                    INSERT INTO hsms_checkpoints (model, revision, layout, state, checksum)
                    SELECT model, revision, ?, ?, ? FROM hsms_frames
                    WHERE model = ? AND revision = ? AND encode(hash, 'hex') = ?
                    ON CONFLICT (model) DO UPDATE SET (revision, layout, state, checksum)
                        = (excluded.revision, excluded.layout, excluded.state, excluded.checksum)
                    """, Cache.LAYOUT, state, Sha256.start().digest(state), model, mark.revision(), mark.hash())
                        > 0;
    }
}
