package org.hsms.gateway.server;

import io.netty.channel.Channel;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Threads;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.rpc.OpenRpc;
import org.hsms.gateway.rpc.Peer;
import org.hsms.gateway.rpc.Rpc;
import org.hsms.journal.live.Failures;
import org.hsms.representations.formats.TextFile;

/** What each HTTP path does. */
record Routes(Services services) {
    /** Two names of 200 characters, each of four bytes and each byte escaped, and a query. */
    static final int LONGEST_REQUEST_LINE = 8192;

    Router router(Vertx vertx) {
        Router router = Router.router(vertx);
        router.route().handler(new OriginGuard(services.settings())::check).failureHandler(Routes::refuse);
        new StudioPages().mount(router);
        router.get("/api/v1/ws").handler(this::upgrade);
        router.post("/api/v1/rpc").handler(this::call);
        router.get("/api/v1/openrpc.json").handler(context -> json(context, Json.write(OpenRpc.describe())));
        router.get("/healthz")
                .handler(context -> context.response()
                        .setStatusCode(services.callCounter().isDraining() ? 503 : 200)
                        .end(services.callCounter().isDraining() ? "stopping\n" : "ok\n"));
        router.get("/metrics")
                .handler(context -> context.response()
                        .putHeader(HttpHeaders.CONTENT_TYPE, "text/plain; version=0.0.4; charset=utf-8")
                        .end(services.meters().scrape()));
        new FileRoutes(services).mount(router);

        router.errorHandler(404, refusing(HsmsException.Kind.NOT_FOUND, "nothing is at this path"));
        router.errorHandler(400, refusing(HsmsException.Kind.INVALID, "the request's path or headers are malformed"));
        return router;
    }

    private static Handler<RoutingContext> refusing(HsmsException.Kind kind, String reason) {
        return context -> answer(context, new HsmsException(kind, reason));
    }

    private void upgrade(RoutingContext context) {
        if (!context.request().canUpgradeToWebSocket()) {
            throw new HsmsException(HsmsException.Kind.INVALID, "this path is a WebSocket");
        }
        Channel channel = ((ConnectionBase) context.request().connection()).channel();
        context.request()
                .toWebSocket()
                .onSuccess(socket -> new Connection(context.vertx(), socket, channel, services).start());
    }

    /** The body is JSON whatever its declared type, so a plain {@code curl -d} works. */
    private void call(RoutingContext context) {
        Peer peer = new Peer.OneCall(services.access(context));
        onHangUp(context, peer.calls()::abandon);
        Bodies.read(context.request(), services.settings().messageBytes(), services.settings()::messageTooLarge)
                .onFailure(context::fail)
                .onSuccess(body -> Threads.WAITING.execute(() -> {
                    var unused = services.rpc()
                            .handle(TextFile.decode(body.getBytes()), peer, reply -> reply(context, reply));
                }));
    }

    private static void reply(RoutingContext context, Optional<String> reply) {
        reply.ifPresentOrElse(
                text -> json(context, text),
                () -> context.response().setStatusCode(204).end());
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
            case CANCELLED -> 499;
        };
        if (refusal.kind() == HsmsException.Kind.UNAUTHORIZED) {
            context.response().putHeader("WWW-Authenticate", "Bearer");
        }
        context.response().setStatusCode(status);
        json(context, Rpc.refusal(refusal));
    }

    static void json(RoutingContext context, String text) {
        context.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, "application/json")
                .end(text + "\n");
    }

    /** For a client that leaves before it has its answer. */
    static void onHangUp(RoutingContext context, Runnable action) {
        context.addEndHandler(end -> {
            if (end.failed()) {
                Threads.WAITING.execute(action);
            }
        });
    }
}
