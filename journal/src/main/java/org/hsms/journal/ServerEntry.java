package org.hsms.journal;

import java.util.concurrent.CompletableFuture;
import org.hsms.core.model.Imported;
import org.hsms.journal.live.FileImport;
import org.hsms.journal.live.ModelRegistry;

/** Internal, and no part of the Java API: what the server needs of a workspace beyond that API. */
public final class ServerEntry {
    private ServerEntry() {}

    public static Workspace workspaceOf(ModelRegistry models) {
        return new Workspace(models);
    }

    /** {@link Workspace#importFile} with a reader of the server's. */
    public static CompletableFuture<Imported> importFile(Workspace workspace, String model, FileImport file) {
        return workspace.importFile(model, file);
    }
}
