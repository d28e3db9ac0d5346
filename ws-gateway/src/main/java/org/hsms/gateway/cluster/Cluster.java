package org.hsms.gateway.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.hazelcast.cluster.Member;
import com.hazelcast.cluster.MembershipAdapter;
import com.hazelcast.cluster.MembershipEvent;
import com.hazelcast.core.HazelcastInstance;
import com.hazelcast.core.LifecycleEvent;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.eventbus.Message;
import io.vertx.core.json.JsonObject;
import io.vertx.spi.cluster.hazelcast.HazelcastClusterManager;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.check.Names;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.run.SerialExecutor;
import org.hsms.core.run.Threads;
import org.hsms.journal.live.Failures;

/** This server as one node of several. */
public final class Cluster implements Nodes {
    static final String TASK = "errand";
    static final String ABOUT = "about";
    static final String GREETING = "greeting";

    private static final System.Logger LOG = System.getLogger(Cluster.class.getName());
    private static final String GOSSIP = "gossip";

    /** A call may wait behind others at its owner. A lost owner is noticed long before. */
    private static final int CALLS_AHEAD = 10;

    /** Tasks for one model share a lane, and so start in order. */
    private static final int LANES = 64;

    private final Vertx vertx;
    private final Context context;
    private final HazelcastInstance hazelcast;
    private final String node;
    private final Duration longestCall;
    private final RemoteJobs jobs;
    private final Map<String, OwnerTask> tasks = new ConcurrentHashMap<>();
    private final List<Runnable> watchers = new CopyOnWriteArrayList<>();
    private final List<SerialExecutor> lanes =
            Stream.generate(SerialExecutor::new).limit(LANES).toList();

    /** By member, on the context. */
    private final Map<UUID, NodeLink> links = new HashMap<>();

    private volatile RendezvousHash owners;

    private Cluster(Vertx vertx, HazelcastInstance hazelcast, String node, Limits limits) {
        this.vertx = vertx;
        this.hazelcast = hazelcast;
        this.node = node;
        jobs = new RemoteJobs(node);
        context = vertx.getOrCreateContext();
        longestCall = limits.time().multipliedBy(CALLS_AHEAD).plusMinutes(1);
        owners = new RendezvousHash(hazelcast.getCluster().getMembers());
    }

    /** Closing its {@link #vertx} leaves the cluster. */
    public static Cluster join(Membership membership, VertxOptions options, Limits limits) throws IOException {
        String node = "hsms." + UUID.randomUUID();
        HazelcastClusterManager manager = new HazelcastClusterManager(membership.config(node));
        options.getEventBusOptions().setHost(membership.host()).setPort(membership.busPort());
        try {
            Vertx vertx = Vertx.builder()
                    .with(options)
                    .withClusterManager(manager)
                    .buildClustered()
                    .toCompletionStage()
                    .toCompletableFuture()
                    .join();
            return new Cluster(vertx, manager.getHazelcastInstance(), node, limits);
        } catch (CompletionException failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new IOException("cannot be a node at " + membership + ": " + cause.getMessage(), cause);
        }
    }

    public Vertx vertx() {
        return vertx;
    }

    /** The members, this one included. */
    public int size() {
        return owners.members().size();
    }

    /** The watcher runs after each change of the members, and must not block. */
    public void watch(Runnable watcher) {
        watchers.add(watcher);
    }

    /** Starts to take work, so every task must have been offered. */
    public void open(Gossip gossip) {
        gossip.spread(change -> context.runOnContext(now -> links.values()
                .forEach(link -> link.tell(
                        GOSSIP,
                        node,
                        NodeMessage.withJson(new JsonObject(), change).body()))));
        context.runOnContext(now -> {
            vertx.eventBus().<Buffer>consumer(node, message -> receive(message, gossip));
            Runnable later = () -> context.runOnContext(then -> review(gossip));
            hazelcast.getCluster().addMembershipListener(new MembershipAdapter() {
                @Override
                public void memberAdded(MembershipEvent event) {
                    later.run();
                }

                @Override
                public void memberRemoved(MembershipEvent event) {
                    later.run();
                }
            });
            hazelcast.getLifecycleService().addLifecycleListener(event -> {
                if (event.getState() == LifecycleEvent.LifecycleState.MERGED) {
                    context.runOnContext(then -> cutAllBut(Set.of(), gossip));
                    later.run();
                }
            });
            review(gossip);
        });
    }

    private void review(Gossip gossip) {
        if (!hazelcast.getLifecycleService().isRunning()) {
            return;
        }
        Set<Member> members = hazelcast.getCluster().getMembers();
        if (members.isEmpty()) {
            return;
        }
        owners = new RendezvousHash(members);
        cutAllBut(members.stream().map(Member::getUuid).collect(Collectors.toSet()), gossip);
        for (Member member : members) {
            if (!isSelf(member) && !links.containsKey(member.getUuid())) {
                NodeLink link = new NodeLink(vertx, member.getAttribute(Membership.NODE), longestCall);
                links.put(member.getUuid(), link);
                link.greet(answer -> answer.text().lines().forEach(change -> gossip.hear(link.node(), change)));
            }
        }
        LOG.log(System.Logger.Level.INFO, () -> "the cluster's nodes are " + owners);
        watchers.forEach(Runnable::run);
    }

    private void cutAllBut(Set<UUID> members, Gossip gossip) {
        for (UUID known : List.copyOf(links.keySet())) {
            if (!members.contains(known)) {
                NodeLink link = requireNonNull(links.remove(known));
                link.cut();
                Threads.WAITING.execute(() -> jobs.abandonFrom(link.node()));
                gossip.forget(link.node());
            }
        }
    }

    private boolean isSelf(Member member) {
        return node.equals(member.getAttribute(Membership.NODE));
    }

    @Override
    public boolean owns(String model) {
        return isSelf(owners.first(model));
    }

    @Override
    public OwnerTask atOwner(String name, OwnerTask work) {
        tasks.put(name, work);
        return (model, request) -> {
            Member owner = owners.first(Names.check(model, "/model"));
            if (isSelf(owner)) {
                return work.run(model, request);
            }
            return jobs.send((task, message) -> ask(owner, task, model, message), name, request);
        };
    }

    private CompletableFuture<NodeMessage> ask(Member owner, String name, String model, NodeMessage request) {
        Buffer bytes = request.encode();
        CompletableFuture<Buffer> answer = new CompletableFuture<>();
        context.runOnContext(now -> Optional.ofNullable(links.get(owner.getUuid()))
                .ifPresentOrElse(
                        link -> link.ask(name, model, bytes, answer), () -> answer.completeExceptionally(moving())));
        return answer.thenApply(reply -> NodeMessage.decode(reply).unlessRefusal());
    }

    public static HsmsException moving() {
        return new HsmsException(HsmsException.Kind.UNAVAILABLE, "the model is moving to another node");
    }

    private void receive(Message<Buffer> message, Gossip gossip) {
        String task = message.headers().get(TASK);
        String about = message.headers().get(ABOUT);
        if (task.equals(GREETING)) {
            message.reply(NodeMessage.withJson(new JsonObject(), String.join("\n", gossip.own()))
                    .encode());
        } else if (!task.equals(GOSSIP)) {
            lanes.get(Math.floorMod(about.hashCode(), lanes.size())).execute(() -> run(task, about, message));
        } else if (links.values().stream().anyMatch(link -> link.node().equals(about))) {
            gossip.hear(about, message.body().toString(UTF_8));
        }
    }

    private void run(String task, String model, Message<Buffer> message) {
        var unused = CompletableFuture.completedFuture(message.body())
                .thenCompose(bytes -> {
                    NodeMessage request = NodeMessage.decode(bytes);
                    Optional<NodeMessage> aboutJob = jobs.answer(task, request);
                    if (aboutJob.isPresent()) {
                        return CompletableFuture.completedFuture(aboutJob.get());
                    } else if (!owns(model)) {
                        throw moving();
                    }
                    return jobs.take(
                            request, () -> requireNonNull(tasks.get(task), task).run(model, request));
                })
                .exceptionally(failure -> NodeMessage.of(Failures.explain("", failure)))
                .thenAccept(reply -> message.reply(reply.encode()));
    }
}
