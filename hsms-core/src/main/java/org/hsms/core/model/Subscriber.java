package org.hsms.core.model;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;

/**
 * Hears a model's revisions in order, with no gap or repeat. A model's subscribers share a thread, so none may block.
 */
@FunctionalInterface
public interface Subscriber {
    void onRevision(Entry entry);

    /** Paces the catching up: each page of old revisions waits for the stage that this returns. */
    default CompletionStage<?> ready() {
        return CompletableFuture.completedFuture(true);
    }

    /** No more revisions will come, because the model cannot be read or this subscriber threw. */
    default void onFailure(Throwable cause) {}

    /** A form of a solid has become stale, deriving or fresh. */
    default void onStatus(String solid, Status status) {}
}
