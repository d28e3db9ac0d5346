package org.hsms.gateway.rpc;

import io.vertx.core.json.JsonObject;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Subscription;
import org.hsms.core.run.Threads;
import org.hsms.gateway.cluster.Cluster;
import org.hsms.gateway.cluster.NodeMessage;
import org.hsms.gateway.cluster.OwnerTask;
import org.hsms.gateway.json.EntryJson;
import org.hsms.journal.live.Failures;
import org.jspecify.annotations.Nullable;

/**
 * A subscription in a cluster, by long polling. It asks the model's owner for what follows the last revision that it
 * passed on. After any failure it opens a new feed from there, which reads the gap from the journal.
 */
public final class ClusterSubscription implements Subscription {
    /** In place of a revision, on the line of a status. */
    static final long STATUS = 0;

    private static final Executor AFTER_A_PAUSE =
            CompletableFuture.delayedExecutor(200, TimeUnit.MILLISECONDS, Threads.WAITING);

    private final OwnerTask take;
    private final OwnerTask close;
    private final EntryJson json;
    private final NotificationSource.Sink sink;
    private volatile String feed = UUID.randomUUID().toString();
    private volatile boolean closed;
    private Optional<Long> after;
    private Optional<String> hash;
    private long head;

    private ClusterSubscription(
            OwnerTask take, OwnerTask close, NotificationSource.Options options, NotificationSource.Sink sink) {
        this.take = take;
        this.close = close;
        this.sink = sink;
        json = options.json();
        after = options.after();
        hash = options.hash();
    }

    /** Also serves the other nodes' subscriptions, from the local source. */
    public static NotificationSource across(Cluster cluster, NotificationSource local) {
        RemoteSubscriptions feeds = new RemoteSubscriptions(local);
        cluster.watch(feeds::closeAll);
        OwnerTask take = cluster.atOwner("take", feeds::take);
        OwnerTask close = cluster.atOwner("close", feeds::close);
        return (options, sink) -> new ClusterSubscription(take, close, options, sink).start();
    }

    private CompletableFuture<NodeMessage> poll() {
        JsonObject asked = JsonObject.of(
                "tap", feed, "euler", json.withEuler(), "mesh", json.withMesh(), "bytes", json.messageBytes());
        after.ifPresent(revision -> asked.put("after", revision));
        hash.ifPresent(known -> asked.put("hash", known));
        return CompletableFuture.completedFuture(new NodeMessage(asked))
                .thenCompose(request -> take.run(json.model(), request));
    }

    static NotificationSource.Options optionsIn(String model, JsonObject asked) {
        return new NotificationSource.Options(
                new EntryJson(model, asked.getBoolean("euler"), asked.getBoolean("mesh"), asked.getInteger("bytes")),
                Optional.ofNullable(asked.getLong("after")),
                Optional.ofNullable(asked.getString("hash")));
    }

    private static Optional<HsmsException> damageIn(NodeMessage answer) {
        return Optional.ofNullable(answer.head().getString("damage"))
                .map(reason -> new HsmsException(HsmsException.Kind.UNAVAILABLE, reason));
    }

    private CompletableFuture<Subscription> start() {
        return poll().thenApply(answer -> {
            damageIn(answer).ifPresent(damage -> {
                throw damage;
            });
            head = answer.head().getLong("revision");
            after = Optional.of(after.orElse(head));
            pollWhenReady();
            return this;
        });
    }

    private void pollWhenReady() {
        var unused = sink.ready().thenRunAsync(this::pollAgain, Threads.WAITING);
    }

    private void pollAgain() {
        if (!closed) {
            var unused = poll().whenCompleteAsync(this::onAnswer, Threads.WAITING);
        }
    }

    private void onAnswer(NodeMessage answer, @Nullable Throwable failure) {
        if (closed) {
            return;
        }
        if (failure == null) {
            damageIn(answer).ifPresentOrElse(sink::onFailure, () -> {
                answer.text().lines().forEach(this::pass);
                pollWhenReady();
            });
            return;
        }
        HsmsException refusal = Failures.explain(json.model(), failure);
        if (refusal.kind() == HsmsException.Kind.UNAVAILABLE) {
            feed = UUID.randomUUID().toString();
            AFTER_A_PAUSE.execute(this::pollWhenReady);
        } else {
            sink.onFailure(refusal);
        }
    }

    private void pass(String line) {
        String[] parts = line.split(" ", 3);
        long revision = Long.parseLong(parts[0]);
        long last = after.orElseThrow();
        if (revision == STATUS) {
            sink.onStatus(parts[2]);
        } else if (revision == last + 1) {
            after = Optional.of(revision);
            hash = Optional.of(parts[1]);
            sink.onRevision(revision, parts[1], parts[2]);
        } else if (revision > last) {
            feed = UUID.randomUUID().toString();
        }
    }

    @Override
    public long revision() {
        return head;
    }

    /** If the owner does not hear of it, the feed closes by its silence. */
    @Override
    public void close() {
        closed = true;
        var unused = close.run(json.model(), new NodeMessage(JsonObject.of("tap", feed)));
    }
}
