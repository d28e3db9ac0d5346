package org.hsms.gateway.rpc;

import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Subscription;
import org.hsms.core.run.Alarm;
import org.hsms.core.run.Threads;
import org.hsms.gateway.cluster.Cluster;
import org.hsms.gateway.cluster.NodeMessage;
import org.hsms.journal.live.Failures;
import org.hsms.journal.log.Damage;
import org.jspecify.annotations.Nullable;

/** The owner's end of the subscriptions in a cluster. Each gathers notifications until its {@link ClusterSubscription} asks for them. */
final class RemoteSubscriptions {
    /** An ask with no news is answered after this long, and a tap that is not asked for as long is closed. */
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    /** A tap that holds more is closed. Its follower gets the rest from the journal. */
    private static final int MOST_CHARACTERS = 8 << 20;

    private final NotificationSource tidings;
    private final Map<String, Tap> taps = new ConcurrentHashMap<>();

    RemoteSubscriptions(NotificationSource tidings) {
        this.tidings = tidings;
    }

    /** The first answer has the latest revision and no news. The later ones have a line for each notification. */
    CompletableFuture<NodeMessage> take(String model, NodeMessage request) {
        JsonObject asked = request.head();
        String id = asked.getString("tap");
        Tap known = taps.get(id);
        if (known != null) {
            return known.take();
        }
        Tap tap = new Tap(id);
        taps.put(id, tap);
        return tidings.open(ClusterSubscription.optionsIn(model, asked), tap).handle((subscription, failure) -> {
            if (failure != null) {
                tap.close();
                return ending(failure);
            }
            tap.started(subscription);
            return new NodeMessage(JsonObject.of("revision", subscription.revision()));
        });
    }

    CompletableFuture<NodeMessage> close(String model, NodeMessage request) {
        Optional.ofNullable(taps.get(request.head().getString("tap"))).ifPresent(Tap::close);
        return CompletableFuture.completedFuture(new NodeMessage(new JsonObject()));
    }

    /** Their followers start again, at whoever now owns each model. */
    void closeAll() {
        taps.values().forEach(Tap::close);
    }

    /** Damage is the one kind of {@code unavailable} that no retry mends. */
    private static NodeMessage ending(Throwable failure) {
        HsmsException refusal = Failures.explain("", failure);
        if (refusal.getCause() instanceof Damage) {
            return new NodeMessage(JsonObject.of("damage", refusal.reason()));
        }
        throw refusal;
    }

    /** Futures are completed on other threads, so that no follower runs under its lock. */
    private final class Tap implements NotificationSource.Sink {
        private final String id;
        private final Alarm silence = new Alarm(PATIENCE, this::onSilence);
        private final StringBuilder lines = new StringBuilder();
        private CompletableFuture<Boolean> taken = new CompletableFuture<>();
        private @Nullable CompletableFuture<NodeMessage> asking;
        private @Nullable Subscription subscription;
        private @Nullable Throwable end;

        Tap(String id) {
            this.id = id;
        }

        synchronized void started(Subscription running) {
            subscription = running;
            silence.set();
            if (end != null) {
                running.close();
            }
        }

        synchronized CompletableFuture<NodeMessage> take() {
            CompletableFuture<NodeMessage> answer = new CompletableFuture<>();
            asking = answer;
            silence.set();
            if (!lines.isEmpty() || end != null) {
                answer();
            } else {
                taken.completeAsync(() -> true, Threads.WAITING);
                taken = new CompletableFuture<>();
            }
            return answer;
        }

        private void answer() {
            CompletableFuture<NodeMessage> answer = asking;
            if (answer == null) {
                return;
            }
            asking = null;
            String news = lines.toString();
            Throwable failure = news.isEmpty() ? end : null;
            lines.setLength(0);
            lines.trimToSize();
            if (failure != null) {
                taps.remove(id, this);
            }
            answer.completeAsync(() -> failure == null ? NodeMessage.ofText(news) : ending(failure), Threads.WAITING);
        }

        private synchronized void onSilence() {
            if (asking == null) {
                close();
            } else {
                silence.set();
                answer();
            }
        }

        synchronized void close() {
            taps.remove(id, this);
            onFailure(Cluster.moving());
        }

        @Override
        public synchronized CompletionStage<?> ready() {
            return asking != null ? CompletableFuture.completedFuture(true) : taken;
        }

        @Override
        public synchronized void onRevision(long revision, String hash, String message) {
            if (end == null) {
                lines.append(revision)
                        .append(' ')
                        .append(hash)
                        .append(' ')
                        .append(message)
                        .append('\n');
                answer();
            }
            if (lines.length() > MOST_CHARACTERS) {
                onFailure(new HsmsException(HsmsException.Kind.UNAVAILABLE, "the subscriber has fallen behind"));
            }
        }

        @Override
        public void onStatus(String message) {
            onRevision(ClusterSubscription.STATUS, "", message);
        }

        @Override
        public synchronized void onFailure(Throwable cause) {
            if (end == null) {
                end = cause;
                Optional.ofNullable(subscription).ifPresent(Subscription::close);
                answer();
            }
        }
    }
}
