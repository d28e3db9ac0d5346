package org.hsms.gateway.rpc;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.hsms.core.model.Subscriber;
import org.hsms.core.model.Subscription;
import org.hsms.gateway.json.EntryJson;
import org.hsms.journal.Workspace;

/** Where the notifications of a subscription come from. */
@FunctionalInterface
public interface NotificationSource {
    CompletableFuture<Subscription> open(Wish wish, Sink sink);

    /** What a subscriber asked for. A hash is that of the revision {@code after}. */
    record Wish(EntryJson json, OptionalLong after, Optional<String> hash) {}

    /** Takes notifications, ready to send. No method may block. */
    interface Sink {
        void onRevision(long revision, String hash, String message);

        void onStatus(String message);

        void onFailure(Throwable cause);

        /** Completes when it can take another page. */
        CompletionStage<?> ready();
    }

    static NotificationSource of(Workspace workspace) {
        return (wish, sink) -> {
            String model = wish.json().model();
            Subscriber subscriber = new NotificationEncoder(wish.json(), workspace, sink);
            if (wish.after().isEmpty()) {
                return workspace.subscribe(model, subscriber);
            }
            long after = wish.after().getAsLong();
            return wish.hash()
                    .map(hash -> workspace.subscribe(model, after, hash, subscriber))
                    .orElseGet(() -> workspace.subscribe(model, after, subscriber));
        };
    }
}
