package org.hsms.gateway.rpc;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.hsms.core.model.Subscriber;
import org.hsms.core.model.Subscription;
import org.hsms.gateway.json.EntryJson;
import org.hsms.journal.Workspace;

/** Where the notifications of a subscription come from. */
@FunctionalInterface
public interface NotificationSource {
    CompletableFuture<Subscription> open(Options options, Sink sink);

    /** What a subscriber asked for. A hash is that of the revision {@code after}. */
    record Options(EntryJson json, Optional<Long> after, Optional<String> hash) {}

    /** Takes notifications, ready to send. No method may block. */
    interface Sink {
        void onRevision(long revision, String hash, String message);

        void onStatus(String message);

        void onFailure(Throwable cause);

        /** Completes when it can take another page. */
        CompletionStage<?> ready();
    }

    static NotificationSource of(Workspace workspace) {
        return (options, sink) -> {
            String model = options.json().model();
            Subscriber subscriber = new NotificationEncoder(options.json(), workspace, sink);
            if (options.after().isEmpty()) {
                return workspace.subscribe(model, subscriber);
            }
            long after = options.after().get();
            return options.hash()
                    .map(hash -> workspace.subscribe(model, after, hash, subscriber))
                    .orElseGet(() -> workspace.subscribe(model, after, subscriber));
        };
    }
}
