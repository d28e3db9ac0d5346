package org.hsms.gateway.server;

import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.hsms.core.model.HsmsException;

/** Keeps out pages of other sites, also one whose own name has been pointed at this machine. */
record OriginGuard(Settings settings) {
    private static final Pattern ADDRESS = Pattern.compile("localhost|[0-9.]+|\\[[0-9a-f:.]+]");

    void check(RoutingContext context) {
        String host = Objects.requireNonNullElse(context.request().getHeader(HttpHeaders.HOST), "localhost")
                .toLowerCase(Locale.ROOT);
        String name = withoutPort(host);
        if (!ADDRESS.matcher(name).matches() && !name.equalsIgnoreCase(settings.host()) && !isAllowed(name)) {
            throw new HsmsException(
                    HsmsException.Kind.FORBIDDEN,
                    "this server does not answer to that host name; --allow-host adds one");
        }
        String origin = context.request().getHeader(HttpHeaders.ORIGIN);
        String site = origin == null ? host : origin.toLowerCase(Locale.ROOT).replaceFirst("^https?://", "");
        if (!site.equals(host) && !isAllowed(site)) {
            throw new HsmsException(HsmsException.Kind.FORBIDDEN, "pages of other sites may not call this server");
        }
        context.response().putHeader("X-Content-Type-Options", "nosniff");
        context.next();
    }

    private static String withoutPort(String host) {
        return host.replaceFirst(":[0-9]*$", "");
    }

    private boolean isAllowed(String name) {
        return settings.names().stream().anyMatch(name::equalsIgnoreCase);
    }
}
