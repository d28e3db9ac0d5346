package org.hsms.journal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Query;
import org.hsms.core.model.Request;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.journal.history.Verifier;
import org.hsms.journal.log.FileStore;

/** What the journal's tests share: the model "m", whose solid "s" is a block with pits of one cubic millimetre. */
final class Fixtures {
    static final Request ANA = Request.by("ana");
    static final Request BEN = Request.by("ben");
    static final Edit BLOCK = new Edit.Append("s", Feature.Op.ADD, new Shape.Box(Vec3.of(100, 10, 1), false), "block");

    private Fixtures() {}

    static Shape pitShape(int n) {
        return new Shape.Box(Vec3.of(1, 1, 1), false).place(new Step.Translate(Vec3.of(1 + 2 * n, 1, 0)));
    }

    static List<Edit> pit(int n) {
        return List.of(new Edit.Append("s", Feature.Op.CUT, pitShape(n), "p" + n));
    }

    static Workspace withBlock(Workspace workspace) {
        workspace.create("m", "ana").join();
        workspace.edit("m", ANA, List.of(BLOCK)).join();
        return workspace;
    }

    static int pits(Workspace workspace) {
        return pits(workspace, "m");
    }

    static int pits(Workspace workspace, String model) {
        return (int) Math.round(1000
                - workspace.query(model, Query.of("s", new Ask.Volume())).join().value());
    }

    static HsmsException refused(HsmsException.Kind kind, CompletableFuture<?> call) {
        HsmsException refusal = assertInstanceOf(
                HsmsException.class,
                assertThrows(CompletionException.class, call::join).getCause());
        assertEquals(kind, refusal.kind(), refusal.getMessage());
        return refusal;
    }

    static void verifyAll(Path data) throws IOException {
        FileStore journals = new FileStore(data);
        for (String name : journals.names()) {
            assertEquals(0, Verifier.verify(journals.fileOf(name), true).tornBytes());
        }
    }

    static String digest(Workspace workspace, String model) {
        return workspace
                .query(model, Query.of("s", new Ask.Fingerprint()))
                .join()
                .value();
    }
}
