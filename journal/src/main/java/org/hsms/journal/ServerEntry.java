package org.hsms.journal;

import org.hsms.journal.live.ModelRegistry;

/** Internal, and no part of the Java API: how the server gets a workspace over a store of its own choice. */
public final class ServerEntry {
    private ServerEntry() {}

    public static Workspace workspaceOf(ModelRegistry models) {
        return new Workspace(models);
    }
}
