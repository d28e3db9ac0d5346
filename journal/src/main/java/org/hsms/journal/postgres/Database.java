package org.hsms.journal.postgres;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import java.io.Closeable;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A pool of connections, which fills again by itself after the database has been away. */
final class Database implements Closeable {
    private static final int CONNECTIONS = 12;
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    /** After one call has waited in vain, those queued behind it do not each wait as long. */
    private static final Duration SULK = Duration.ofMillis(300);

    /** An acknowledged edit must be on the database's disk, and a frozen node must not hold its locks for good. */
    private static final String SESSION = """
            SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off';
            SET idle_in_transaction_session_timeout = '60s';
            SET lock_timeout = '10s';
            SET default_transaction_isolation = 'read committed'
            """;

    private final Address address;
    private final HikariDataSource pool;
    private volatile @Nullable Outage outage;

    private record Outage(long nanos, SQLException cause) {}

    @FunctionalInterface
    interface Work<T> {
        T on(Sql sql) throws SQLException, IOException;
    }

    Database(Address address) throws IOException {
        this.address = address;
        try {
            address.source().getConnection().close();
        } catch (SQLException failure) {
            throw explain(failure);
        }
        HikariConfig config = new HikariConfig();
        config.setDataSource(address.source());
        config.setMaximumPoolSize(CONNECTIONS);
        config.setMinimumIdle(1);
        config.setConnectionTimeout(PATIENCE.toMillis());
        config.setValidationTimeout(PATIENCE.toMillis() / 2);
        config.setInitializationFailTimeout(-1);
        config.setConnectionInitSql(SESSION);
        pool = new HikariDataSource(config);
    }

    /** Each statement commits by itself. */
    <T> T with(Work<T> work) throws IOException {
        try (Connection connection = connect()) {
            return work.on(new Sql(connection));
        } catch (SQLException failure) {
            throw explain(failure);
        }
    }

    /** The pool rolls back what a failure leaves. */
    <T> T inTransaction(Work<T> work) throws IOException {
        return with(sql -> {
            sql.connection().setAutoCommit(false);
            T result = work.on(sql);
            sql.connection().commit();
            return result;
        });
    }

    private Connection connect() throws SQLException {
        Outage last = outage;
        if (last != null && System.nanoTime() - last.nanos < SULK.toNanos()) {
            throw last.cause;
        }
        try {
            return pool.getConnection();
        } catch (SQLException failure) {
            SQLException cause = Objects.requireNonNullElse(failure.getNextException(), failure);
            outage = new Outage(System.nanoTime(), cause);
            throw cause;
        }
    }

    private IOException explain(SQLException failure) {
        return new IOException("the database " + address + " failed: " + failure.getMessage(), failure);
    }

    @Override
    public void close() {
        pool.close();
    }
}
