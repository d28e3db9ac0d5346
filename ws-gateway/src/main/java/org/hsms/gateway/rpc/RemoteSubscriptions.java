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

/** The owner's end of each {@link ClusterSubscription}: a feed, which gathers notifications until it is polled. */
final class RemoteSubscriptions {
    /** A poll with no news is answered after this long, and a feed that is not polled for as long is closed. */
    private static final Duration POLL_TIMEOUT = Duration.ofSeconds(20);

    /** A feed that holds more is closed. Its subscriber gets the rest from the journal. */
    private static final int MOST_CHARACTERS = 8 << 20;

    private final NotificationSource notifications;
    private final Map<String, Feed> feeds = new ConcurrentHashMap<>();

    RemoteSubscriptions(NotificationSource notifications) {
        this.notifications = notifications;
    }

    /** The first answer has the latest revision and no news. The later ones have a line for each notification. */
    CompletableFuture<NodeMessage> take(String model, NodeMessage request) {
        JsonObject asked = request.head();
        String id = asked.getString("tap");
        Feed known = feeds.get(id);
        if (known != null) {
            return known.take();
        }
        Feed feed = new Feed(id);
        feeds.put(id, feed);
        return notifications
                .open(ClusterSubscription.optionsIn(model, asked), feed)
                .handle((subscription, failure) -> {
                    if (failure != null) {
                        feed.close();
                        return ending(failure);
                    }
                    feed.started(subscription);
                    return new NodeMessage(JsonObject.of("revision", subscription.revision()));
                });
    }

    CompletableFuture<NodeMessage> close(String model, NodeMessage request) {
        Optional.ofNullable(feeds.get(request.head().getString("tap"))).ifPresent(Feed::close);
        return CompletableFuture.completedFuture(new NodeMessage(new JsonObject()));
    }

    /** Their subscribers start again, at whoever now owns each model. */
    void closeAll() {
        feeds.values().forEach(Feed::close);
    }

    /** Damage is the one kind of {@code unavailable} that no retry mends. */
    private static NodeMessage ending(Throwable failure) {
        HsmsException refusal = Failures.explain("", failure);
        if (refusal.getCause() instanceof Damage) {
            return new NodeMessage(JsonObject.of("damage", refusal.reason()));
        }
        throw refusal;
    }

    /** Futures are completed on other threads, so that no subscriber runs under the feed's lock. */
    private final class Feed implements NotificationSource.Sink {
        private final String id;
        private final Alarm silence = new Alarm(POLL_TIMEOUT, this::onSilence);
        private final StringBuilder lines = new StringBuilder();
        private CompletableFuture<Boolean> taken = new CompletableFuture<>();
        private @Nullable CompletableFuture<NodeMessage> poll;
        private @Nullable Subscription subscription;
        private @Nullable Throwable end;

        Feed(String id) {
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
            poll = answer;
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
            CompletableFuture<NodeMessage> answer = poll;
            if (answer == null) {
                return;
            }
            poll = null;
            String news = lines.toString();
            Throwable failure = news.isEmpty() ? end : null;
            lines.setLength(0);
            lines.trimToSize();
            if (failure != null) {
                feeds.remove(id, this);
            }
            answer.completeAsync(() -> failure == null ? NodeMessage.ofText(news) : ending(failure), Threads.WAITING);
        }

        private synchronized void onSilence() {
            if (poll == null) {
                close();
            } else {
                silence.set();
                answer();
            }
        }

        synchronized void close() {
            feeds.remove(id, this);
            onFailure(Cluster.moving());
        }

        @Override
        public synchronized CompletionStage<?> ready() {
            return poll != null ? CompletableFuture.completedFuture(true) : taken;
        }

        @Override
        public synchronized void onRevision(long revision, String hash, String message) {
            if (end == null) {
                lines.append(revision + " " + hash + " ").append(message).append('\n');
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
