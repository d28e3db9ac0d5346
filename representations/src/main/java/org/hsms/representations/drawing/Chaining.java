package org.hsms.representations.drawing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.index.Partition;

/**
 * Joins loose segments end to end, whatever their order and direction. Ends that coincide are joined first, and then
 * those left over, nearest first, within a gap. So a segment that is shorter than the gap is not swallowed by it.
 */
public final class Chaining {
    /** Ends coincide within this many millimetres, which is how finely most files write them. */
    private static final double COINCIDENT = 2e-6;

    /** Two arcs between the same ends are one if their angles are equal to within this. */
    private static final double SAME_SWEEP = 1e-5;

    private final Budget budget;
    private final List<PathSegment> segments = new ArrayList<>();
    private final List<String> places = new ArrayList<>();

    /** Segment i has the ends 2i and 2i + 1. The ends at one place are a node, known by the least of them. */
    private final Partition nodes;

    private final BitSet used = new BitSet();
    private final Map<Integer, Node> graph = new TreeMap<>();
    private final List<String> doubled = new ArrayList<>();
    private final List<Chain> open = new ArrayList<>();
    private final List<Chain> closed = new ArrayList<>();
    private final Optional<Chain> branch;

    /** Segments end to end, and where the file has the first. */
    public record Chain(List<PathSegment> segments, String place) {
        public V3 start() {
            return segments.get(0).from();
        }

        public V3 end() {
            return segments.get(segments.size() - 1).to();
        }
    }

    /** A place, and the ends there whose segments no chain has yet. */
    private record Node(V3 at, Set<Integer> ends) {}

    public Chaining(List<Chain> loose, double gap, Budget budget) {
        this.budget = budget;
        for (Chain chain : loose) {
            segments.addAll(chain.segments);
            places.addAll(Collections.nCopies(chain.segments.size(), chain.place));
        }
        nodes = new Partition(2 * segments.size());
        joinCoincident();
        dropDoubled();
        boolean hasJoined = true;
        while (hasJoined) {
            hasJoined = joinNearest(gap);
        }
        buildGraph();
        takeOpen();
        branch = graph.values().stream()
                .filter(node -> node.ends.size() % 2 == 1)
                .map(node -> node.ends.iterator().next())
                .map(end -> new Chain(List.of(leaving(end)), places.get(end / 2)))
                .findFirst();
        if (branch.isEmpty()) {
            takeClosed();
        }
    }

    public List<Chain> closed() {
        return closed;
    }

    public List<Chain> open() {
        return open;
    }

    /** The places of the segments that repeat another. */
    public List<String> doubled() {
        return doubled;
    }

    /** A segment from a point where an odd number meet, none of which dangles. Then no chain is closed. */
    public Optional<Chain> branch() {
        return branch;
    }

    private V3 pointOf(int end) {
        return end % 2 == 0
                ? segments.get(end / 2).from()
                : segments.get(end / 2).to();
    }

    private IntStream freeEnds() {
        return IntStream.range(0, 2 * segments.size()).filter(end -> !used.get(end / 2));
    }

    private void joinCoincident() {
        Map<V3, Integer> firsts = new LinkedHashMap<>();
        freeEnds().forEach(end -> nodes.join(end, firsts.computeIfAbsent(pointOf(end), at -> end)));
        List<Integer> ends = List.copyOf(firsts.values());
        BoxTree tree = new BoxTree(ends.size(), i -> pointOf(ends.get(i)).around(0), budget::checkTime);
        for (int end : ends) {
            budget.checkTime();
            tree.search(pointOf(end).around(COINCIDENT), null, other -> nodes.join(end, ends.get(other)));
        }
    }

    private void dropDoubled() {
        Set<List<Long>> seen = new HashSet<>();
        for (int i = 0; i < segments.size(); i++) {
            long from = nodes.find(2 * i);
            long to = nodes.find(2 * i + 1);
            long sweep = Math.round(segments.get(i).sweep() / SAME_SWEEP);
            if (from == to) {
                used.set(i);
            } else if (!seen.add(from < to ? List.of(from, to, sweep) : List.of(to, from, -sweep))) {
                used.set(i);
                doubled.add(places.get(i));
            }
        }
    }

    /** Pairs the nodes at which an odd number of segments end, and tells whether there was a pair. */
    private boolean joinNearest(double gap) {
        BitSet odd = new BitSet();
        int[] lastEnd = new int[2 * segments.size()];
        freeEnds().forEach(end -> {
            odd.flip(nodes.find(end));
            lastEnd[nodes.find(end)] = end;
        });
        int[] ends = odd.stream().map(node -> lastEnd[node]).toArray();
        BoxTree tree = new BoxTree(ends.length, i -> pointOf(ends[i]).around(0), budget::checkTime);
        record Pair(int end, int other, double apart) {}
        List<Pair> pairs = new ArrayList<>();
        for (int end : ends) {
            budget.checkTime();
            IntList near = new IntArrayList();
            tree.search(pointOf(end).around(gap), null, i -> near.add(ends[i]));
            near.intStream()
                    .filter(other -> other / 2 != end / 2)
                    .mapToObj(other -> new Pair(end, other, pointOf(end).distance(pointOf(other))))
                    .min(Comparator.comparingDouble(Pair::apart))
                    .filter(pair -> pair.apart <= gap)
                    .ifPresent(pairs::add);
        }
        pairs.sort(Comparator.comparingDouble(Pair::apart));
        for (Pair pair : pairs) {
            if (odd.get(nodes.find(pair.end)) && odd.get(nodes.find(pair.other))) {
                odd.clear(nodes.find(pair.end));
                odd.clear(nodes.find(pair.other));
                nodes.join(pair.end, pair.other);
            }
        }
        return !pairs.isEmpty();
    }

    /** A node lies at an arc's end if it has one, so that a line gives way and the arc stays true. */
    private void buildGraph() {
        int[] ends =
                freeEnds().filter(end -> nodes.find(end) != nodes.find(end ^ 1)).toArray();
        IntStream.concat(IntStream.of(ends).filter(end -> segments.get(end / 2).sweep() != 0), IntStream.of(ends))
                .forEach(end -> graph.computeIfAbsent(nodes.find(end), node -> new Node(pointOf(end), new TreeSet<>()))
                        .ends
                        .add(end));
    }

    private Node nodeOf(int end) {
        return Objects.requireNonNull(graph.get(nodes.find(end)));
    }

    private PathSegment leaving(int end) {
        double sweep = segments.get(end / 2).sweep();
        return new PathSegment(nodeOf(end).at, nodeOf(end ^ 1).at, end % 2 == 0 ? sweep : -sweep);
    }

    /** Takes segments from a node onward, for as long as the node reached passes a test. */
    private Chain walk(Node from, Predicate<Node> goesOn) {
        List<PathSegment> chain = new ArrayList<>();
        String place = places.get(from.ends.iterator().next() / 2);
        Node node = from;
        do {
            budget.checkTime(chain.size());
            int end = node.ends.iterator().next();
            chain.add(leaving(end));
            node.ends.remove(end);
            node = nodeOf(end ^ 1);
            node.ends.remove(end ^ 1);
        } while (goesOn.test(node));
        return new Chain(chain, place);
    }

    /** A walk passes every node that it leaves dangling, so one pass takes all. */
    private void takeOpen() {
        for (Node node : graph.values()) {
            if (node.ends.size() == 1) {
                open.add(walk(node, reached -> reached.ends.size() == 1));
            }
        }
    }

    private void takeClosed() {
        for (Node node : graph.values()) {
            while (!node.ends.isEmpty()) {
                closed.add(walk(node, reached -> !reached.at.equals(node.at)));
            }
        }
    }
}
