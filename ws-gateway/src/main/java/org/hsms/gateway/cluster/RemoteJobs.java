package org.hsms.gateway.cluster;

import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.hsms.core.run.Alarm;
import org.hsms.core.run.Job;
import org.hsms.core.run.Share;

/**
 * Pairs the job of a call on the node that took it with a job on the model's owner. A cancel goes one way, behind the
 * call itself, and progress is fetched the other way.
 */
final class RemoteJobs {
    private static final String CANCEL = "job.cancel";
    private static final String PROGRESS = "job.progress";
    private static final String JOB = "job";
    private static final Duration POLL = Duration.ofMillis(400);

    private final String node;
    private final AtomicLong lastId = new AtomicLong();
    private final Map<String, Sent> sent = new ConcurrentHashMap<>();
    private final Map<String, Job> taken = new ConcurrentHashMap<>();
    private final Alarm poll = new Alarm(POLL, this::fetchProgress);

    /** Sends a task to the one node that has the call. */
    interface Owner {
        CompletableFuture<NodeMessage> ask(String task, NodeMessage request);
    }

    /** While {@code isDue} is false, the progress is being fetched. */
    private record Sent(Job job, Owner owner, long since, AtomicBoolean isDue) {}

    RemoteJobs(String node) {
        this.node = node;
    }

    /** Sends a task as the work of this thread's job. */
    CompletableFuture<NodeMessage> send(Owner owner, String task, NodeMessage request) {
        Job job = Job.current();
        if (job.share().equals(Share.LOCAL)) {
            return owner.ask(task, request);
        }
        String id = node + "/" + lastId.incrementAndGet();
        JsonObject about = JsonObject.of(
                "id", id, "user", job.share().user(), "connection", job.share().connection(), "reads", job.onlyReads());
        sent.put(id, new Sent(job, owner, System.nanoTime(), new AtomicBoolean(true)));
        if (!poll.isSet()) {
            poll.set();
        }
        CompletableFuture<NodeMessage> answer =
                owner.ask(task, new NodeMessage(request.head().copy().put(JOB, about), request.body()));
        job.onCancel(() -> {
            if (!answer.isDone()) {
                var unused = owner.ask(CANCEL, naming(id));
            }
        });
        return answer.whenComplete((reply, failure) -> sent.remove(id));
    }

    private static NodeMessage naming(String id) {
        return new NodeMessage(JsonObject.of("id", id));
    }

    private void fetchProgress() {
        sent.forEach((id, call) -> {
            if (System.nanoTime() - call.since > POLL.toNanos() && call.isDue.getAndSet(false)) {
                var unused = call.owner.ask(PROGRESS, naming(id)).thenAccept(reply -> {
                    Optional.ofNullable(reply.head().getString("stage")).ifPresent(call.job::onStage);
                    Optional.ofNullable(reply.head().getDouble("done")).ifPresent(call.job::onProgress);
                    call.isDue.set(true);
                });
            }
        });
        if (!sent.isEmpty()) {
            poll.set();
        }
    }

    /** On the owner: the answer, if the task is about a job. Such a task holds even once the model has moved. */
    Optional<NodeMessage> answer(String task, NodeMessage request) {
        if (!task.equals(CANCEL) && !task.equals(PROGRESS)) {
            return Optional.empty();
        }
        Job job = taken.get(request.head().getString("id"));
        if (job != null && task.equals(CANCEL)) {
            job.cancel();
        }
        return Optional.of(new NodeMessage(
                job == null
                        ? new JsonObject()
                        : JsonObject.of("stage", job.stage(), "done", job.done().orElse(null))));
    }

    /** On the owner: starts the work under the job that the request names. */
    CompletableFuture<NodeMessage> take(NodeMessage request, Supplier<CompletableFuture<NodeMessage>> work) {
        JsonObject about = request.head().getJsonObject(JOB);
        if (about == null) {
            return work.get();
        }
        String id = about.getString("id");
        Job job = new Job(new Share(about.getString("user"), about.getString("connection")), about.getBoolean("reads"));
        taken.put(id, job);
        return CompletableFuture.completedFuture(work)
                .thenCompose(job::within)
                .whenComplete((reply, failure) -> taken.remove(id));
    }

    /** The connections of a node that has left are gone with it. */
    void abandonFrom(String lost) {
        taken.forEach((id, job) -> {
            if (id.startsWith(lost + "/")) {
                job.abandon();
            }
        });
    }
}
