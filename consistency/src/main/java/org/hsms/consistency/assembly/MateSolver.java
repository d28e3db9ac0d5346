package org.hsms.consistency.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.assembly.MateGraph.Link;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.local.LastingFace;
import org.hsms.core.check.Numbers;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Placement;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Scope;
import org.hsms.representations.approx.ApproxAffine;

/**
 * One pass over the mates of a model. Each member is placed after those that it is mated to, by itself if it can be,
 * and else together with the loop of members that it closes. Only what follows from a change is looked at.
 */
public final class MateSolver {
    /** The most members that are solved as one loop, whose cost is cubic. */
    static final int LONGEST_LOOP = 32;

    private final Scene scene;
    private final Assembly assembly;
    private final Changes changes;
    private final Budget budget;
    private final Set<Mate.Key> holding = new HashSet<>();
    private final Map<Mate.Key, Optional<Joint>> joints = new HashMap<>();
    private final Map<Mate.Key, HsmsException> faults = new LinkedHashMap<>();
    private Poses poses;

    /** The model that is being changed. Its assembly goes by ids, and shows each attribute as soon as it is set. */
    public interface Scene {
        Assembly assembly();

        /** Of a member or a solid. */
        boolean exists(String id);

        String nameOf(String member);

        Placement placementOf(String solid);

        Optional<LastingFace> face(String solid, Pick.Origin side);

        /** Around the solid, or empty if its features do not tell. */
        Bounds boundsOf(String solid);

        Scope scope();

        void set(String key, Optional<Attribute> value);
    }

    /**
     * What a transaction has done.
     *
     * @param touches whether it may have changed a member, its mates, or a solid
     * @param made the mates that it makes or changes, which give way to all others
     * @param moved the members that it moves, which a loop moves back only if it must
     */
    public record Changes(Predicate<String> touches, Set<Mate.Key> made, Set<String> moved) {}

    public MateSolver(Scene scene, Changes changes, Budget budget) {
        this.scene = scene;
        this.changes = changes;
        this.budget = budget;
        assembly = scene.assembly();
        poses = storedPoses();
    }

    private Poses storedPoses() {
        return new Poses(id -> assembly.find(id)
                .map(member -> new Poses.Node(member.parent(), PlainPlacements.approximate(member.placement())))
                .orElseGet(() -> new Poses.Node(Optional.empty(), PlainPlacements.approximate(scene.placementOf(id)))));
    }

    /**
     * Seats the members and marks the mates that are broken.
     *
     * @param closesLoops whether members that have been placed may move again for a later one, whose followers then
     *     need another pass
     * @return why each mate that it looked at does not hold, with a path within the mate's edit
     */
    public Map<Mate.Key, HsmsException> run(boolean closesLoops) {
        MateGraph graph = new MateGraph(links());
        Set<String> followers = new HashSet<>();
        graph.inOrder().forEach((mover, due) -> {
            budget.checkTime();
            if (changes.touches.test(mover)
                    || due.stream()
                            .flatMap(this::dependencies)
                            .anyMatch(id -> followers.contains(id) || changes.touches.test(id))) {
                followers.add(mover);
                new Placing(graph, mover, closesLoops).place(due);
            } else {
                due.stream().map(Link::key).filter(key -> !isBroken(key)).forEach(holding::add);
            }
        });
        holding.removeAll(faults.keySet());
        holding.forEach(key -> scene.set(key.under(Attribute.BROKEN), Optional.empty()));
        faults.forEach((key, fault) -> scene.set(key.under(Attribute.BROKEN), Attribute.ofText(fault.reason())));
        return faults;
    }

    private boolean isBroken(Mate.Key key) {
        return assembly.causeOf(key).isPresent();
    }

    private Stream<String> dependencies(Link link) {
        return Stream.concat(
                link.path().stream(),
                Stream.of(solidOf(link.key().instance()), solidOf(link.mate().to())));
    }

    private String solidOf(String node) {
        return assembly.find(node).flatMap(ModelState.Member::of).orElse(node);
    }

    /** In the order of names, since ids are random. */
    private List<Link> links() {
        List<Link> links = new ArrayList<>();
        assembly.mates().forEach((key, mate) -> {
            try {
                links.add(link(key, mate));
            } catch (HsmsException fault) {
                faults.put(key, fault);
            }
        });
        links.sort(Comparator.comparing((Link link) -> !changes.made.contains(link.key()))
                .thenComparing(link -> changes.moved.contains(link.mover()))
                .thenComparing(link -> scene.nameOf(link.key().instance())));
        return links;
    }

    private Link link(Mate.Key key, Mate mate) {
        String to = mate.to();
        if (!scene.exists(to)) {
            throw HsmsException.invalid("/to/solid", "what it is mated to is gone");
        }
        List<String> own = poses.lineage(key.instance());
        List<String> other = poses.lineage(to);
        String mover = mate.group().orElse(key.instance());
        if (to.equals(key.instance())) {
            throw HsmsException.invalid("/to/solid", "an instance cannot be mated to itself");
        } else if (!own.contains(mover)) {
            throw HsmsException.invalid("/group", "the instance is not within the group that is to move");
        } else if (other.contains(mover)) {
            throw HsmsException.invalid("/group", "both faces are within the group that is to move");
        }
        List<String> path = Stream.concat(own.stream(), other.stream())
                .filter(id -> !(own.contains(id) && other.contains(id)))
                .toList();
        return new Link(key, mate, mover, path);
    }

    /** Nothing, if its faces are gone or unfit, or its value is wrong. */
    private Optional<Joint> jointOf(Link link) {
        return joints.computeIfAbsent(link.key(), key -> {
            Mate mate = link.mate();
            try {
                Joint joint = Joint.of(
                        mate.type(),
                        faced(key.instance(), mate.face(), "/face"),
                        faced(link.mate().to(), mate.toFace(), "/to/face"),
                        mate.value()
                                .map(value -> Numbers.inRange(scene.scope().valueOf(value, "/value"), "/value")
                                        .doubleValue())
                                .orElse(0.0));
                boolean touches = mate.type() != AssemblyEdit.Mate.Type.FLUSH && joint.contact() == Joint.Contact.PLANE;
                return Optional.of(touches ? joint.cleared(Linkage.reachOf(List.of(joint), poses)) : joint);
            } catch (HsmsException fault) {
                if (fault.kind() != HsmsException.Kind.INVALID) {
                    throw fault;
                }
                faults.put(key, fault);
                return Optional.empty();
            }
        });
    }

    private Joint.Faced faced(String node, Pick.Reference reference, String path) {
        Pick.Origin side = reference.origins().get(0);
        LastingFace face = scene.face(solidOf(node), side)
                .orElseThrow(() ->
                        HsmsException.invalid(path, Joint.describe(path) + ", on \"" + side.feature() + "\", is gone"));
        Bounds whole = scene.boundsOf(solidOf(node));
        return new Joint.Faced(node, face, Joint.roundedCentre(whole.isEmpty() ? face.bounds() : whole));
    }

    private List<Joint> jointsOf(List<Link> links) {
        return links.stream().flatMap(link -> jointOf(link).stream()).toList();
    }

    /** The placing of one member. */
    private final class Placing {
        private final MateGraph graph;
        private final String mover;
        private final boolean closesLoops;
        private boolean hasMetLongLoop;

        Placing(MateGraph graph, String mover, boolean closesLoops) {
            this.graph = graph;
            this.mover = mover;
            this.closesLoops = closesLoops;
        }

        /** If its mates cannot all hold, each in turn is kept that can hold with those before it. */
        void place(List<Link> due) {
            List<Link> fit = due.stream()
                    .filter(link -> jointOf(link).isPresent())
                    .sorted(Comparator.comparing((Link link) -> changes.made.contains(link.key()))
                            .thenComparing(link -> isBroken(link.key()))
                            .thenComparing(link -> link.mate().rank())
                            .thenComparing(link -> link.key().id()))
                    .toList();
            Optional<Poses> found = solve(fit);
            List<Link> kept = new ArrayList<>(found.isPresent() ? fit : List.of());
            for (Link link : found.isPresent() ? List.<Link>of() : fit) {
                Optional<Poses> next = solve(with(kept, link));
                if (next.isPresent()) {
                    kept.add(link);
                    found = next;
                } else {
                    faults.put(link.key(), HsmsException.invalid("", cause(link, kept)));
                }
            }
            kept.forEach(link -> holding.add(link.key()));
            found.ifPresent(solved -> seat(solved, Linkage.reachOf(jointsOf(kept), poses)));
        }

        private static List<Link> with(List<Link> links, Link last) {
            return Stream.concat(links.stream(), Stream.of(last)).toList();
        }

        private Optional<Poses> alone(List<Link> links) {
            return links.isEmpty()
                    ? Optional.of(poses)
                    : new Linkage(jointsOf(links), List.of(mover), poses, budget).solve();
        }

        private Optional<Poses> solve(List<Link> links) {
            return alone(links).or(() -> closesLoops ? inLoop(links) : Optional.empty());
        }

        private Optional<Poses> inLoop(List<Link> links) {
            Predicate<Link> counts = link -> holding.contains(link.key()) || links.contains(link);
            List<String> loop = graph.loopsThrough(mover, counts);
            hasMetLongLoop |= loop.size() > LONGEST_LOOP;
            if (loop.size() == 1 || loop.size() > LONGEST_LOOP) {
                return Optional.empty();
            }
            List<Joint> all = jointsOf(Stream.concat(links.stream(), graph.within(loop, counts).stream())
                    .distinct()
                    .toList());
            List<String> unmoved = loop.stream()
                    .filter(one -> one.equals(mover) || !changes.moved.contains(one))
                    .toList();
            return new Linkage(all, unmoved, poses, budget)
                    .solve()
                    .or(() -> unmoved.equals(loop) ? Optional.empty() : new Linkage(all, loop, poses, budget).solve());
        }

        /** It names only the mates without any one of which the member could be placed. */
        private String cause(Link link, List<Link> kept) {
            List<Link> rivals = new ArrayList<>(kept);
            for (Link other : kept) {
                List<Link> rest =
                        rivals.stream().filter(one -> !one.equals(other)).toList();
                if (solve(with(rest, link)).isEmpty()) {
                    rivals.remove(other);
                }
            }
            return "it cannot hold together with "
                    + (rivals.isEmpty()
                            ? "the other mates"
                            : (rivals.size() == 1 ? "the mate " : "the mates ")
                                    + rivals.stream()
                                            .map(one -> '"' + one.key().id() + '"')
                                            .collect(Collectors.joining(" and ")))
                    + (hasMetLongLoop ? ", and the limit of a loop of mates is " + LONGEST_LOOP + " members" : "");
        }
    }

    private void seat(Poses solved, double reach) {
        for (String member : solved.moved()) {
            ApproxAffine before = poses.pose(member);
            ApproxAffine after = solved.pose(member);
            double turn = Turns.distance(before, after);
            if (turn > MateTolerances.STILL || before.shift().distance(after.shift()) > MateTolerances.STILL * reach) {
                Placement placement = PlainPlacements.of(
                        turn == 0 ? after : Turns.rigid(after),
                        reach + after.shift().length());
                placement.entries().forEach(entry -> Numbers.inRange(entry, ""));
                scene.set(Attribute.SEAT + member, assembly.seat(member, placement));
            }
        }
        poses = solved.moved().isEmpty() ? poses : storedPoses();
    }
}
