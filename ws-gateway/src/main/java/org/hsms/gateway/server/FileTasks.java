package org.hsms.gateway.server;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hsms.core.model.DrawingOptions;
import org.hsms.core.model.Export;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Request;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Job;
import org.hsms.core.run.Threads;
import org.hsms.gateway.cluster.NodeMessage;
import org.hsms.gateway.json.EntryJson;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.ShapeFile;
import org.hsms.journal.ServerEntry;
import org.hsms.journal.Workspace;
import org.hsms.journal.live.FileImport;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.openscad.RoundFrom;
import org.hsms.representations.formats.read.DrawingSolid;
import org.hsms.representations.formats.read.ReadOptions;

/** What the file routes ask of a model's owner. A request's head has the params of the path and the query. */
record FileTasks(Workspace workspace, Settings settings) {
    private static Optional<String> param(NodeMessage request, String name) {
        return Optional.ofNullable(request.head().getString(name));
    }

    private static long revisionIn(String text) {
        if (!text.matches("[0-9]{1,15}")) {
            throw HsmsException.invalid("/revision", "must be a whole number");
        }
        return Long.parseLong(text);
    }

    CompletableFuture<NodeMessage> export(String model, NodeMessage request) {
        String file = request.head().getString("file");
        Export plain = Export.as(Export.Format.of(file));
        Export dated = param(request, "revision")
                .map(FileTasks::revisionIn)
                .map(plain::withRevision)
                .orElse(plain);
        Export fine = param(request, "maxEdge")
                .map(text -> dated.withMaxEdge(text.matches("[0-9]*\\.?[0-9]+") ? Double.parseDouble(text) : 0))
                .orElse(dated);
        Export cut = param(request, "section").map(fine::withSection).orElse(fine);
        Export export = param(request, "width")
                .map(text -> cut.withWidth(text.matches("[0-9]{1,5}") ? Integer.parseInt(text) : 0))
                .orElse(cut);
        return (request.head().getBoolean("whole", false)
                        ? workspace.export(model, export)
                        : workspace.export(model, export.stemOf(file), export))
                .thenApply(written -> new NodeMessage(
                        JsonObject.of(
                                "type", export.format().mediaType(), "warnings", new JsonArray(written.warnings())),
                        Buffer.buffer(written.bytes())));
    }

    CompletableFuture<NodeMessage> importSolid(String model, NodeMessage request) {
        String file = request.head().getString("file");
        if (file.lastIndexOf('.') < 1) {
            throw new HsmsException(HsmsException.Kind.INVALID, "the solid's name must be followed by an extension");
        }
        String solid = file.substring(0, file.lastIndexOf('.'));
        Request own = Request.by(request.head().getString("author"));
        Request plain = param(request, "invitedBy").map(own::withInviter).orElse(own);
        Request keyed = param(request, "key").map(plain::withKey).orElse(plain);
        Unit unit = Unit.named(param(request, "units").orElse("mm"));
        boolean repair =
                param(request, "repair").filter(given -> !given.equals("false")).isPresent();
        RoundFrom round = param(request, "round").map(RoundFrom::parse).orElse(RoundFrom.NEVER);
        DrawingSolid drawing = DrawingSolid.parse(name -> param(request, name));
        BiFunction<Faceting, Budget, Design> read = (faceting, budget) -> {
            Function<String, byte[]> beside = other -> {
                throw BadFile.because("an upload has no files beside it; `hsms eval` reads them");
            };
            ReadOptions options = new ReadOptions(unit, repair, round, faceting, settings.fileBytes(), beside, drawing);
            return ShapeFile.read(file, request.body().getBytes(), options, budget);
        };
        return ServerEntry.importFile(workspace, model, new FileImport(keyed, solid, read))
                .thenApply(done -> NodeMessage.ofText(
                        Json.write(Json.object("revision", done.entry().revision(), "warnings", done.warnings()))));
    }

    CompletableFuture<NodeMessage> readProfile(String model, NodeMessage request) {
        DrawingOptions options =
                DrawingSolid.parse(name -> param(request, name)).options();
        return workspace
                .readProfile(model, request.body().getBytes(), options)
                .thenApply(read -> NodeMessage.ofText(Json.write(read)));
    }

    CompletableFuture<NodeMessage> entry(String model, NodeMessage request) {
        Job job = Job.current();
        long number = revisionIn(request.head().getString("revision"));
        return workspace
                .history(model, Math.max(0, number - 1), 1)
                .thenCompose(page -> {
                    if (page.isEmpty() || number == 0) {
                        throw new HsmsException(HsmsException.Kind.NOT_FOUND, "the history has no entry " + number);
                    }
                    return request.head().getBoolean("mesh")
                            ? job.within(() -> workspace.redraw(model, number, Integer.MAX_VALUE))
                                    .thenApply(mesh -> new EntryJson.Drawn(page.get(0), Optional.of(mesh)))
                            : CompletableFuture.completedFuture(new EntryJson.Drawn(page.get(0)));
                })
                .thenCompose(
                        drawn -> Threads.COMPUTING.submit(job, () -> NodeMessage.ofText(EntryJson.whole(drawn, true))));
    }
}
