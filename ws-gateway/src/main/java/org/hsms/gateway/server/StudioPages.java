package org.hsms.gateway.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hsms.core.check.Sha256;
import org.jspecify.annotations.Nullable;

/** Serves the studio and three.js from the jar. */
final class StudioPages {
    private static final String THREE = "/META-INF/resources/webjars/three/0.181.1";
    private static final Pattern FILE = Pattern.compile("/(studio|three)((?:/[\\w-]+)+(?:\\.[a-z]+)*\\.(js|css|svg))");
    private static final Map<String, String> TYPES =
            Map.of("js", "text/javascript; charset=utf-8", "css", "text/css; charset=utf-8", "svg", "image/svg+xml");

    private final Map<String, Content> read = new ConcurrentHashMap<>();

    private record Content(Buffer bytes, String hash) {}

    void mount(Router router) {
        router.get("/").handler(context -> {
            Content page = requireNonNull(content("/studio/index.html"));
            context.response()
                    .putHeader("Content-Security-Policy", policy(page.bytes.toString()))
                    .putHeader("Referrer-Policy", "no-referrer");
            send(context, page, "text/html; charset=utf-8");
        });
        router.getWithRegex("/(studio|three)/.*").handler(this::file);
    }

    /** The import map is the one script in the page itself, and is allowed by its hash. */
    private static String policy(String page) {
        String map = page.replaceFirst("(?s).*<script type=\"importmap\">(.*?)</script>.*", "$1");
        return "default-src 'none'; script-src 'self' 'sha256-" + hash(map.getBytes(UTF_8))
                + "'; style-src 'self'; img-src 'self' blob:; connect-src 'self';"
                + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    }

    private static String hash(byte[] bytes) {
        return Base64.getEncoder().encodeToString(Sha256.start().digest(bytes));
    }

    private void file(RoutingContext context) {
        Matcher path = FILE.matcher(context.normalizedPath());
        Content content =
                path.matches() ? content((path.group(1).equals("three") ? THREE : "/studio") + path.group(2)) : null;
        if (content == null) {
            context.next();
        } else {
            send(context, content, requireNonNull(TYPES.get(path.group(3))));
        }
    }

    private @Nullable Content content(String resource) {
        return read.computeIfAbsent(resource, absent -> {
            try (InputStream in = StudioPages.class.getResourceAsStream(resource)) {
                byte[] bytes = in == null ? null : in.readAllBytes();
                return bytes == null ? null : new Content(Buffer.buffer(bytes), '"' + hash(bytes) + '"');
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        });
    }

    private static void send(RoutingContext context, Content content, String type) {
        context.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, type)
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-cache")
                .putHeader(HttpHeaders.ETAG, content.hash);
        if (content.hash.equals(context.request().getHeader(HttpHeaders.IF_NONE_MATCH))) {
            context.response().setStatusCode(304).end();
        } else {
            context.response().end(content.bytes);
        }
    }
}
