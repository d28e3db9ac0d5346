package org.hsms.gateway.server;

import io.netty.channel.Channel;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Threads;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.auth.Tokens;
import org.hsms.gateway.json.EntryJson;
import org.hsms.gateway.rpc.Peer;
import org.hsms.gateway.rpc.Rpc;
import org.hsms.gateway.rpc.Subscriptions;
import org.hsms.journal.Workspace;
import org.hsms.journal.live.Failures;
import org.hsms.representations.formats.TextFile;

/** What each HTTP path does. */
record Routes(Workspace workspace, Tokens tokens, Rpc rpc, Settings settings) {
    /** Two names of 200 characters, each of four bytes and each byte escaped, and a query. */
    static final int LONGEST_REQUEST_LINE = 8192;

    private static final String JSON = "application/json";
    private static final String BEARER = "Bearer ";

    Router router(Vertx vertx) {
        Router router = Router.router(vertx);
        router.route().handler(Routes::guard).failureHandler(Routes::refuse);
        router.get("/")
                .handler(context -> context.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; charset=utf-8")
                        .end("HSMS is running. JSON-RPC is at POST /api/v1/rpc and on the WebSocket /api/v1/ws.\n"));
        router.get("/api/v1/ws").handler(this::upgrade);
        router.post("/api/v1/rpc").handler(this::call);
        router.get("/api/v1/models/:model/solids/:file").handler(this::export);
        router.get("/api/v1/models/:model/revisions/:revision").handler(this::revision);
        router.errorHandler(
                404,
                context -> answer(context, new HsmsException(HsmsException.Kind.NOT_FOUND, "nothing is at this path")));
        router.errorHandler(
                400,
                context -> answer(
                        context,
                        new HsmsException(HsmsException.Kind.INVALID, "the request's path or headers are malformed")));
        return router;
    }

    /** A browser names the page that a request comes from. Pages of other sites are kept out. */
    private static void guard(RoutingContext context) {
        String origin = context.request().getHeader(HttpHeaders.ORIGIN);
        String host = context.request().getHeader(HttpHeaders.HOST);
        if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)) {
            throw new HsmsException(HsmsException.Kind.FORBIDDEN, "pages of other sites may not call this server");
        }
        context.response().putHeader("X-Content-Type-Options", "nosniff");
        context.next();
    }

    private void upgrade(RoutingContext context) {
        if (!context.request().canUpgradeToWebSocket()) {
            throw new HsmsException(HsmsException.Kind.INVALID, "this path is a WebSocket");
        }
        Channel channel = ((ConnectionBase) context.request().connection()).channel();
        // Closing from the head of the pipeline skips the handshake, which would wait behind unread data.
        Runnable cut = () -> {
            var unused = channel.pipeline().firstContext().close();
        };
        context.request()
                .toWebSocket()
                .onSuccess(socket -> new Connection(context.vertx(), socket, cut, rpc, settings).start());
    }

    private Access access(RoutingContext context) {
        String header = context.request().getHeader(HttpHeaders.AUTHORIZATION);
        if (header == null || !header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            throw new HsmsException(HsmsException.Kind.UNAUTHORIZED, "send the header Authorization: Bearer TOKEN");
        }
        return tokens.check(header.substring(BEARER.length()).strip());
    }

    /** The body is JSON whatever its declared type, so a plain {@code curl -d} works. */
    private void call(RoutingContext context) {
        Peer peer = new OneCall(access(context));
        Bodies.read(context.request(), settings.messageBytes(), settings::messageTooLarge)
                .onFailure(context::fail)
                .onSuccess(body -> Threads.WAITING.execute(() -> {
                    var unused = rpc.handle(
                            TextFile.decode(body.getBytes()),
                            peer,
                            reply -> reply.ifPresentOrElse(
                                    text -> context.response()
                                            .putHeader(HttpHeaders.CONTENT_TYPE, JSON)
                                            .end(text + "\n"),
                                    () -> context.response().setStatusCode(204).end()));
                }));
    }

    private record OneCall(Access access) implements Peer {
        @Override
        public void signIn(Access other) {}

        @Override
        public Optional<Subscriptions> subscriptions() {
            return Optional.empty();
        }
    }

    private String viewedModel(RoutingContext context) {
        String model = context.pathParam("model");
        access(context).require(Role.VIEWER, model);
        return model;
    }

    private void export(RoutingContext context) {
        String model = viewedModel(context);
        String file = context.pathParam("file");
        if (!file.toLowerCase(Locale.ROOT).endsWith(".stl")) {
            throw new HsmsException(HsmsException.Kind.INVALID, "the solid's name must be followed by a format: .stl");
        }
        String solid = file.substring(0, file.lastIndexOf('.'));
        String revision = context.request().getParam("revision");
        CompletableFuture<byte[]> bytes = revision == null
                ? workspace.exportStl(model, solid)
                : workspace.exportStl(model, solid, revisionIn(revision));
        Future.fromCompletionStage(bytes)
                .onFailure(context::fail)
                .onSuccess(stl -> context.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, "model/stl")
                        .putHeader(
                                HttpHeaders.CONTENT_DISPOSITION,
                                "attachment; filename*=UTF-8''" + EntryJson.escape(file))
                        .end(Buffer.buffer(stl)));
    }

    private void revision(RoutingContext context) {
        String model = viewedModel(context);
        long number = revisionIn(context.pathParam("revision"));
        CompletableFuture<String> json = workspace
                .history(model, Math.max(0, number - 1), 1)
                .thenApplyAsync(
                        page -> {
                            if (page.isEmpty() || number == 0) {
                                throw new HsmsException(
                                        HsmsException.Kind.NOT_FOUND, "the history has no entry " + number);
                            }
                            return EntryJson.whole(page.get(0));
                        },
                        Threads.COMPUTING);
        Future.fromCompletionStage(json)
                .onFailure(context::fail)
                .onSuccess(text -> context.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, JSON)
                        .end(text));
    }

    private static long revisionIn(String text) {
        if (!text.matches("[0-9]{1,15}")) {
            throw HsmsException.invalid("/revision", "must be a whole number");
        }
        return Long.parseLong(text);
    }

    private static void refuse(RoutingContext context) {
        if (context.failure() == null || context.statusCode() == 400) {
            context.next();
        } else {
            answer(context, Failures.explain("", context.failure()));
        }
    }

    private static void answer(RoutingContext context, HsmsException refusal) {
        int status = switch (refusal.kind()) {
            case INVALID -> 400;
            case UNAUTHORIZED -> 401;
            case FORBIDDEN -> 403;
            case NOT_FOUND -> 404;
            case CONFLICT -> 409;
            case LIMIT -> 413;
            case UNAVAILABLE -> 503;
        };
        if (refusal.kind() == HsmsException.Kind.UNAUTHORIZED) {
            context.response().putHeader("WWW-Authenticate", "Bearer");
        }
        context.response()
                .setStatusCode(status)
                .putHeader(HttpHeaders.CONTENT_TYPE, JSON)
                .end(Rpc.refusal(refusal) + "\n");
    }
}
