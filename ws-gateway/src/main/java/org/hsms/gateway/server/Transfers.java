package org.hsms.gateway.server;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Request;
import org.hsms.core.run.Threads;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.json.EntryJson;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.ShapeFile;
import org.hsms.journal.live.Failures;
import org.hsms.representations.csg.BadShape;
import org.hsms.representations.formats.Unfolding;

/** The paths that carry files. */
record Transfers(Services services) {
    void mount(Router router) {
        router.get("/api/v1/models/:model/solids/:file").handler(this::export);
        router.put("/api/v1/models/:model/solids/:file").handler(this::importSolid);
        router.get("/api/v1/models/:model/archive").handler(this::archive);
        router.put("/api/v1/models/:model/archive").handler(this::unarchive);
    }

    private static HttpServerResponse attachment(RoutingContext context, String type, String name) {
        return context.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, type)
                .putHeader(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename*=UTF-8''" + EntryJson.escape(name));
    }

    private void export(RoutingContext context) {
        String model = services.model(context, Role.VIEWER);
        String file = context.pathParam("file");
        if (!file.toLowerCase(Locale.ROOT).endsWith(".stl")) {
            throw new HsmsException(HsmsException.Kind.INVALID, "the solid's name must be followed by a format: .stl");
        }
        String solid = file.substring(0, file.lastIndexOf('.'));
        String revision = context.request().getParam("revision");
        CompletableFuture<byte[]> bytes = revision == null
                ? services.workspace().exportStl(model, solid)
                : services.workspace().exportStl(model, solid, Routes.revisionIn(revision));
        Future.fromCompletionStage(bytes)
                .onFailure(context::fail)
                .onSuccess(stl -> attachment(context, "model/stl", file).end(Buffer.buffer(stl)));
    }

    /** It goes through a file, so that a long history needs no memory and a failure is known before the first byte. */
    private void archive(RoutingContext context) {
        String model = services.model(context, Role.VIEWER);
        Future.fromCompletionStage(CompletableFuture.supplyAsync(() -> spool(model), Threads.WAITING))
                .onFailure(context::fail)
                .onSuccess(file -> Future.succeededFuture()
                        .compose(ready -> attachment(context, "application/gzip", model + ".hsms")
                                .sendFile(file.toString()))
                        .onComplete(sent -> context.vertx().fileSystem().delete(file.toString())));
    }

    private Path spool(String model) {
        try {
            Path file = Files.createTempFile("hsms-", ".hsms");
            try (OutputStream out = Files.newOutputStream(file)) {
                services.workspace().exportArchive(model, out).join();
            } catch (IOException | CompletionException failure) {
                Files.delete(file);
                throw failure;
            }
            return file;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** An archive can name any author, so it takes an owner to vouch for one. */
    private void unarchive(RoutingContext context) {
        String model = services.model(context, Role.OWNER);
        upload(context)
                .compose(body -> Future.fromCompletionStage(services.workspace()
                        .importArchive(
                                model,
                                new ByteArrayInputStream(body),
                                services.settings().fileBytes())))
                .onFailure(context::fail)
                .onSuccess(name -> Routes.json(context, Json.write(Json.object("name", name))));
    }

    private Future<byte[]> upload(RoutingContext context) {
        return Bodies.read(
                        context.request(),
                        (int) Math.min(
                                Integer.MAX_VALUE - 8, services.settings().fileBytes()),
                        services.settings()::fileTooLarge)
                .map(Buffer::getBytes);
    }

    private void importSolid(RoutingContext context) {
        String model = services.model(context, Role.EDITOR);
        String file = context.pathParam("file");
        if (file.lastIndexOf('.') < 1) {
            throw new HsmsException(HsmsException.Kind.INVALID, "the solid's name must be followed by an extension");
        }
        String solid = file.substring(0, file.lastIndexOf('.'));
        Request plain = Request.by(services.access(context).name());
        Request request = Optional.ofNullable(context.request().getParam("key"))
                .map(plain::withKey)
                .orElse(plain);
        upload(context)
                .compose(body -> Future.fromCompletionStage(CompletableFuture.supplyAsync(
                                () -> ShapeFile.read(
                                        file, body, services.settings().limits()),
                                Threads.COMPUTING)
                        .thenCompose(read -> store(model, request, solid, read))))
                .onFailure(context::fail)
                .onSuccess(result -> Routes.json(context, Json.write(result)));
    }

    private CompletableFuture<Object> store(String model, Request request, String solid, ShapeFile file) {
        return services.workspace()
                .replace(model, request, solid, Unfolding.features(file.shape()))
                .handle((entry, failure) -> {
                    if (failure != null) {
                        HsmsException refusal = Failures.explain(model, failure);
                        throw refusal.getCause() instanceof BadShape bad
                                ? file.explain().apply(bad)
                                : refusal;
                    }
                    return Json.object("revision", entry.revision(), "warnings", file.warnings());
                });
    }
}
