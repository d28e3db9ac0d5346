package org.hsms.representations.formats;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Placement;
import org.hsms.core.run.Budget;

/**
 * The product structure of a file: a part, or a group of placed occurrences. A node that occurs twice is one object, so
 * nodes are compared by identity, and only {@link #placed} takes time in proportion to the occurrences.
 *
 * @param <P> what a part holds
 */
public sealed interface PartTree<P> {

    /** The heap that one {@link Placed} takes, with its exact placement. */
    int PLACED_BYTES = 2000;

    /** The product's name, which may be empty and need not be unique. */
    String name();

    /** How many placed parts it stands for. It is a double because sharing can make it huge. */
    double count();

    /** One solid, in its own coordinates. */
    final class Part<P> implements PartTree<P> {
        private final String name;
        private final P content;

        public Part(String name, P content) {
            this.name = name;
            this.content = content;
        }

        @Override
        public String name() {
            return name;
        }

        public P content() {
            return content;
        }

        @Override
        public double count() {
            return 1;
        }
    }

    /** An assembly. */
    final class Group<P> implements PartTree<P> {
        private final String name;
        private final List<Occurrence<P>> members;
        private final double count;

        public Group(String name, List<Occurrence<P>> members) {
            this.name = name;
            this.members = List.copyOf(members);
            count = members.stream().mapToDouble(member -> member.of().count()).sum();
        }

        @Override
        public String name() {
            return name;
        }

        public List<Occurrence<P>> members() {
            return members;
        }

        @Override
        public double count() {
            return count;
        }
    }

    /**
     * One use of a part or a group.
     *
     * @param name of this use; where it is empty, the product's name serves
     * @param placement from the member's coordinates to its group's, in millimetres. It may mirror or scale.
     */
    record Occurrence<P>(String name, Placement placement, PartTree<P> of) {

        /** From three rows of four, row after row. */
        public Occurrence(String name, double[] rows, PartTree<P> of) {
            this(name, placementOf(rows), of);
        }

        public Affine affine() {
            return Affine.of(placement.entries());
        }

        public String nameOrProduct() {
            return name.isBlank() ? of.name() : name;
        }
    }

    /** A part where it stands in the root's coordinates, with the name of its occurrence. */
    record Placed<P>(String name, Affine placement, Part<P> part) {}

    /** From three rows of four, row after row. */
    static Placement placementOf(double[] rows) {
        return new Placement(DoubleStream.of(rows).mapToObj(BigDecimal::valueOf).toList());
    }

    /** How many placed parts and groups lie beneath it. */
    default double occurrences() {
        Map<PartTree<P>, Double> counts = new HashMap<>();
        for (PartTree<P> node : nodes()) {
            if (node instanceof Group<P> group) {
                counts.put(
                        group,
                        group.members().stream()
                                .mapToDouble(member -> 1 + counts.getOrDefault(member.of(), 0.0))
                                .sum());
            }
        }
        return counts.getOrDefault(this, 0.0);
    }

    /** Each node once, members before their groups. */
    default List<PartTree<P>> nodes() {
        Set<PartTree<P>> found = new LinkedHashSet<>();
        collect(this, found);
        return List.copyOf(found);
    }

    private static <P> void collect(PartTree<P> node, Set<PartTree<P>> found) {
        if (node instanceof Group<P> group && !found.contains(group)) {
            group.members().forEach(member -> collect(member.of(), found));
        }
        found.add(node);
    }

    /** Each part once. */
    default List<Part<P>> parts() {
        List<Part<P>> parts = new ArrayList<>();
        for (PartTree<P> node : nodes()) {
            if (node instanceof Part<P> part) {
                parts.add(part);
            }
        }
        return parts;
    }

    /** Every occurrence of a part, depth first. */
    default List<Placed<P>> placed(Budget budget) {
        budget.reserve(count() * PLACED_BYTES);
        List<Placed<P>> all = new ArrayList<>();
        place(this, name(), Affine.IDENTITY, all, budget);
        return all;
    }

    private static <P> void place(PartTree<P> node, String name, Affine world, List<Placed<P>> all, Budget budget) {
        budget.checkTime();
        if (node instanceof Part<P> part) {
            all.add(new Placed<>(name, world, part));
        } else if (node instanceof Group<P> group) {
            for (Occurrence<P> member : group.members()) {
                place(member.of(), member.nameOrProduct(), member.affine().then(world), all, budget);
            }
        }
    }

    /** The same tree with the same sharing. Each part is converted once, in the order of {@link #parts}. */
    default <Q> PartTree<Q> map(Function<Part<P>, Q> convert) {
        IdentityHashMap<PartTree<P>, PartTree<Q>> made = new IdentityHashMap<>();
        for (PartTree<P> node : nodes()) {
            if (node instanceof Part<P> part) {
                made.put(node, new Part<>(part.name(), convert.apply(part)));
            } else if (node instanceof Group<P> group) {
                List<Occurrence<Q>> members = group.members().stream()
                        .map(old -> new Occurrence<>(old.name(), old.placement(), requireNonNull(made.get(old.of()))))
                        .toList();
                made.put(node, new Group<>(group.name(), members));
            }
        }
        return requireNonNull(made.get(this));
    }
}
