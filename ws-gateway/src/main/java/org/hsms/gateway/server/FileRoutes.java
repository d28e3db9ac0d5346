package org.hsms.gateway.server;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.hsms.core.model.Export;
import org.hsms.core.model.Request;
import org.hsms.core.run.Job;
import org.hsms.core.run.Threads;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.cluster.NodeMessage;
import org.hsms.gateway.cluster.OwnerTask;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.ShapeFile;
import org.hsms.gateway.rpc.Calls;

/** The paths that carry files. */
record FileRoutes(Services services) {
    void mount(Router router) {
        FileTasks work = new FileTasks(services.workspace(), services.settings());
        OwnerTask export = services.nodes().atOwner("export", work::export);
        OwnerTask importSolid = services.nodes().atOwner("import", work::importSolid);
        OwnerTask profile = services.nodes().atOwner("profile", work::readProfile);
        OwnerTask entry = services.nodes().atOwner("entry", work::entry);
        router.get("/api/v1/models/:file").handler(context -> exportModel(context, export));
        router.get("/api/v1/models/:model/solids/:file").handler(context -> exportSolid(context, export));
        router.put("/api/v1/models/:model/solids/:file").handler(context -> importSolid(context, importSolid));
        router.post("/api/v1/models/:model/profile").handler(context -> readProfile(context, profile));
        router.get("/api/v1/models/:model/revisions/:revision").handler(context -> entry(context, entry));
        router.get("/api/v1/models/:model/archive").handler(this::archive);
        router.put("/api/v1/models/:model/archive").handler(this::unarchive);
    }

    private static HttpServerResponse attachment(RoutingContext context, String type, String name) {
        return context.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, type)
                .putHeader(HttpHeaders.CONTENT_DISPOSITION, FileHeaders.attachment(name));
    }

    /** The last dot begins the extension, so a model's name may hold others. */
    private void exportModel(RoutingContext context, OwnerTask task) {
        String file = context.pathParam("file");
        if (!file.contains(".")) {
            context.next();
            return;
        }
        Access access = services.access(context);
        String model = Export.as(Export.Format.of(file)).stemOf(file);
        access.require(Role.VIEWER, model);
        export(context, task, model, true, file);
    }

    private void exportSolid(RoutingContext context, OwnerTask task) {
        String model = services.model(context, Role.VIEWER);
        export(context, task, model, false, model + "-" + context.pathParam("file"));
    }

    private void export(RoutingContext context, OwnerTask task, String model, boolean isWhole, String saveAs) {
        JsonObject head = params(context, "file", "revision", "maxEdge", "section", "width")
                .put("whole", isWhole);
        send(context, job(context, true), task, model, new NodeMessage(head))
                .onFailure(context::fail)
                .onSuccess(written -> {
                    List<String> warnings = written.head().getJsonArray("warnings").stream()
                            .map(String::valueOf)
                            .toList();
                    attachment(context, written.head().getString("type"), saveAs)
                            .putHeader("HSMS-Warning", FileHeaders.warnings(warnings))
                            .end(written.body());
                });
    }

    private void importSolid(RoutingContext context, OwnerTask task) {
        String model = services.model(context, Role.EDITOR);
        Request request = services.access(context).request();
        JsonObject head = params(
                        context, "file", "key", "units", "repair", "round", "height", "layers", "gap", "tolerance")
                .put("author", request.author())
                .put("invitedBy", request.inviter().orElse(null));
        upload(context)
                .compose(body -> send(context, job(context, false), task, model, new NodeMessage(head, body)))
                .onFailure(context::fail)
                .onSuccess(result -> Routes.json(context, result.text()));
    }

    private void readProfile(RoutingContext context, OwnerTask task) {
        String model = services.model(context, Role.VIEWER);
        JsonObject head = params(context, "units", "layers", "gap", "tolerance");
        upload(context)
                .compose(body -> send(context, job(context, true), task, model, new NodeMessage(head, body)))
                .onFailure(context::fail)
                .onSuccess(result -> Routes.json(context, result.text()));
    }

    private void entry(RoutingContext context, OwnerTask task) {
        String model = services.model(context, Role.VIEWER);
        boolean withMesh = context.queryParam("with").contains("mesh");
        JsonObject head = params(context, "revision").put("mesh", withMesh);
        send(context, job(context, true), task, model, new NodeMessage(head))
                .onFailure(context::fail)
                .onSuccess(result -> Routes.json(context, result.text()));
    }

    private Job job(RoutingContext context, boolean onlyReads) {
        Job job = new Job(Calls.overHttp(services.access(context)), onlyReads);
        Routes.onHangUp(context, job::abandon);
        return job;
    }

    /** Finding a model may wait for a database, which the event loop must not. */
    private Future<NodeMessage> send(
            RoutingContext context, Job job, OwnerTask task, String model, NodeMessage request) {
        Supplier<CompletableFuture<NodeMessage>> work = () -> CompletableFuture.completedFuture(request)
                .thenComposeAsync(same -> job.within(() -> task.run(model, request)), Threads.WAITING);
        String id = context.request().getParam("id", "");
        return Future.fromCompletionStage(watcher(context)
                .map(socket -> socket.calls().track(id.matches("[0-9]{1,15}") ? new BigDecimal(id) : id, job, work))
                .orElseGet(work));
    }

    /** The caller's own WebSocket, if the query names one on this node. It hears of progress, and may cancel. */
    private Optional<Connection> watcher(RoutingContext context) {
        String session = context.request().getParam("session");
        return session == null
                ? Optional.empty()
                : services.connections().stream()
                        .filter(socket -> socket.is(session, services.access(context)))
                        .findAny();
    }

    private static JsonObject params(RoutingContext context, String... names) {
        JsonObject params = new JsonObject();
        for (String name : names) {
            params.put(
                    name,
                    context.pathParams().getOrDefault(name, context.request().getParam(name)));
        }
        return params;
    }

    /** An archive is spooled to a file, so that it needs no memory and a failure is known before the first byte. */
    private void archive(RoutingContext context) {
        String model = services.model(context, Role.VIEWER);
        Job job = job(context, true);
        Future.fromCompletionStage(CompletableFuture.supplyAsync(() -> job.within(() -> spool(model)), Threads.WAITING))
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
                .compose(body -> Future.fromCompletionStage(job(context, false)
                        .within(() -> services.workspace()
                                .importArchive(
                                        model,
                                        new ByteArrayInputStream(body.getBytes()),
                                        services.settings().fileBytes()))))
                .onFailure(context::fail)
                .onSuccess(name -> Routes.json(context, Json.write(Json.object("name", name))));
    }

    private Future<Buffer> upload(RoutingContext context) {
        Settings settings = services.settings();
        return Bodies.read(
                context.request(), Math.min(ShapeFile.LARGEST_ARRAY, settings.fileBytes()), settings::fileTooLarge);
    }
}
