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
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.hsms.core.model.Export;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Request;
import org.hsms.core.run.Threads;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.json.EntryJson;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.ShapeFile;
import org.hsms.journal.live.Failures;
import org.hsms.representations.csg.BadShape;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.Unfolding;
import org.hsms.representations.formats.Unit;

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
        Export plain = Export.as(Export.Format.of(file));
        Export dated = param(context, "revision")
                .map(Routes::revisionIn)
                .map(plain::withRevision)
                .orElse(plain);
        Export fine = param(context, "maxEdge")
                .map(text -> dated.withMaxEdge(text.matches("[0-9]*\\.?[0-9]+") ? Double.parseDouble(text) : 0))
                .orElse(dated);
        Export cut = param(context, "section").map(fine::withSection).orElse(fine);
        Export export = param(context, "width")
                .map(text -> cut.withWidth(text.matches("[0-9]{1,5}") ? Integer.parseInt(text) : 0))
                .orElse(cut);
        Future.fromCompletionStage(services.workspace().export(model, export.stemOf(file), export))
                .onFailure(context::fail)
                .onSuccess(written -> attachment(context, export.format().mediaType(), file)
                        .putHeader("HSMS-Warning", written.warnings())
                        .end(Buffer.buffer(written.bytes())));
    }

    private static Optional<String> param(RoutingContext context, String name) {
        return Optional.ofNullable(context.request().getParam(name));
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
        Request request = param(context, "key").map(plain::withKey).orElse(plain);
        Design.Terms terms = new Design.Terms(
                Unit.named(param(context, "units").orElse("mm")),
                param(context, "repair").filter(given -> !given.equals("false")).isPresent(),
                services.settings().fileBytes(),
                other -> {
                    throw Design.invalid("an upload has no files beside it; `hsms eval` reads them");
                });
        upload(context)
                .compose(body -> Future.fromCompletionStage(CompletableFuture.supplyAsync(
                                () -> ShapeFile.read(
                                        file, body, terms, services.settings().limits()),
                                Threads.COMPUTING)
                        .thenCompose(read -> store(model, request, solid, read))))
                .onFailure(context::fail)
                .onSuccess(result -> Routes.json(context, Json.write(result)));
    }

    private CompletableFuture<Object> store(String model, Request request, String solid, Design file) {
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
