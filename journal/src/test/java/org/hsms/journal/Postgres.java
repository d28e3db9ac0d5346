package org.hsms.journal;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import org.hsms.journal.postgres.Address;
import org.hsms.journal.postgres.PostgresStore;

/** One real PostgreSQL for all of this module's tests, with a new database for each. */
public final class Postgres {
    private static final AtomicInteger DATABASES = new AtomicInteger();
    private static EmbeddedPostgres server;

    private final String name = "hsms" + DATABASES.incrementAndGet();

    public Postgres() throws IOException {
        start();
        run("postgres", "CREATE DATABASE " + name);
    }

    private static synchronized void start() throws IOException {
        if (server == null) {
            server = EmbeddedPostgres.builder()
                    .setServerConfig("fsync", "on")
                    .setServerConfig("listen_addresses", "127.0.0.1")
                    .setPGStartupWait(Duration.ofMinutes(1))
                    .start();
        }
    }

    public Address address() throws IOException {
        return new Address("postgresql://postgres@127.0.0.1:" + server.getPort() + "/" + name);
    }

    public PostgresStore store() throws IOException {
        return PostgresStore.open(address());
    }

    public void run(String statement) throws IOException {
        run(name, statement);
    }

    private static void run(String database, String text) throws IOException {
        try (Connection connection = server.getDatabase("postgres", database).getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute(text);
        } catch (SQLException failure) {
            throw new IOException(failure);
        }
    }
}
