package org.hsms.journal.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLDecoder;
import java.sql.SQLException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.postgresql.ds.PGSimpleDataSource;

/** Where a database is: {@code postgresql://USER@HOST:PORT/DB}. It may hold a password, so no message repeats it. */
public final class Address {
    public static final String PASSWORD_VARIABLE = "PGPASSWORD";

    private static final int USUAL_PORT = 5432;
    private static final Pattern FORM = Pattern.compile(
            "postgres(?:ql)?://(?:(?<user>[^:@/]*)(?::(?<password>.*))?@)?(?<host>\\[[\\p{XDigit}:.]+]|[\\w.-]+)"
                    + "(?::(?<port>[0-9]{1,5}))?/(?<database>[^?/]+)(?:\\?(?<options>.*))?");

    private final PGSimpleDataSource source = new PGSimpleDataSource();

    public Address(String url) throws IOException {
        Matcher parts = FORM.matcher(url.strip());
        if (!parts.matches()) {
            throw new IOException("a database's address has the form postgresql://USER@HOST:PORT/DB");
        }
        try {
            source.setServerNames(new String[] {parts.group("host")});
            source.setPortNumbers(
                    new int[] {parts.group("port") == null ? USUAL_PORT : Integer.parseInt(parts.group("port"))});
            source.setDatabaseName(unescape(parts.group("database")));
            source.setUser(
                    parts.group("user") == null ? System.getProperty("user.name") : unescape(parts.group("user")));
            source.setPassword(
                    parts.group("password") == null
                            ? System.getenv(PASSWORD_VARIABLE)
                            : unescape(parts.group("password")));
            source.setApplicationName("hsms");
            source.setConnectTimeout(3);
            source.setSocketTimeout(60);
            source.setTcpKeepAlive(true);
            source.setLogServerErrorDetail(false);
            for (String option :
                    Objects.requireNonNullElse(parts.group("options"), "").split("&", -1)) {
                if (!option.isEmpty()) {
                    source.setProperty(option.replaceFirst("=.*", ""), unescape(option.replaceFirst("^[^=]*=?", "")));
                }
            }
        } catch (IllegalArgumentException malformed) {
            throw new IOException("the database's address has a bad percent escape or option value");
        } catch (SQLException unknown) {
            throw new IOException("the database's address has an option that the PostgreSQL driver does not know");
        }
    }

    private static String unescape(String text) {
        return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    }

    PGSimpleDataSource source() {
        return source;
    }

    @Override
    public String toString() {
        return source.getServerNames()[0] + ":" + source.getPortNumbers()[0] + "/" + source.getDatabaseName();
    }
}
