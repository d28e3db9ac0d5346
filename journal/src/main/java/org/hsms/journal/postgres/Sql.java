package org.hsms.journal.postgres;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Statements on one connection. Values are always bound, and never part of the text. */
record Sql(Connection connection) {
    @FunctionalInterface
    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    <T> List<T> rows(String text, Row<T> reader, Object... values) throws SQLException {
        try (PreparedStatement statement = prepare(text, values);
                ResultSet row = statement.executeQuery()) {
            List<T> rows = new ArrayList<>();
            while (row.next()) {
                rows.add(reader.read(row));
            }
            return rows;
        }
    }

    Optional<Long> number(String text, Object... values) throws SQLException {
        return rows(text, row -> row.getLong(1), values).stream().findFirst();
    }

    /** Returns how many rows it changed. */
    int run(String text, Object... values) throws SQLException {
        try (PreparedStatement statement = prepare(text, values)) {
            return statement.executeUpdate();
        }
    }

    /** Whether a unique key refused the statement. */
    static boolean isTaken(SQLException failure) {
        return "23505".equals(failure.getSQLState());
    }

    private PreparedStatement prepare(String text, Object... values) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(text);
        for (int k = 0; k < values.length; k++) {
            statement.setObject(k + 1, values[k]);
        }
        return statement;
    }
}
