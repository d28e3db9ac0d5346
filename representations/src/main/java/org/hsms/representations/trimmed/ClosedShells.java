package org.hsms.representations.trimmed;

import it.unimi.dsi.fastutil.ints.Int2IntRBTreeMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.index.Partition;
import org.hsms.representations.trimmed.TrimmedSolid.Edge;
import org.hsms.representations.trimmed.TrimmedSolid.Face;
import org.hsms.representations.trimmed.TrimmedSolid.Use;

/**
 * The topology of a solid, made closed or refused: every loop comes back to its start, and every edge is run along as
 * often one way as the other. It mends what writers commonly get wrong: a vertex or an edge that is given twice, an
 * edge with no length, and an edge or a loop that runs the wrong way.
 */
final class ClosedShells {
    /** A loop, with the index of its face. */
    private record Loop(int face, List<Use> uses) {}

    private final TrimmedSolid solid;
    private final List<Face> faces;
    private final Accuracy accuracy;
    private final Partition vertices;
    private final List<Loop> loops = new ArrayList<>();
    private final List<EdgeStretch> stretches;
    private final List<List<Use>> uses = new ArrayList<>();

    ClosedShells(TrimmedSolid solid, Accuracy accuracy, Budget budget) {
        this.solid = solid;
        this.accuracy = accuracy;
        faces = solid.faces();
        vertices = new Partition(solid.vertices().size());
        for (int face = 0; face < faces.size(); face++) {
            uses.add(new ArrayList<>());
            for (List<Use> loop : faces.get(face).loops()) {
                loops.add(new Loop(face, new ArrayList<>(loop)));
            }
        }
        stretches = findStretches(budget);
        dropEdgesOfNoLength();
        joinDoubledEdges(budget);
        loops.forEach(this::chain);
        turnLoops();
        loops.forEach(this::close);
        loops.forEach(loop -> uses.get(loop.face).addAll(loop.uses));
        checkEdges();
        loops.forEach(this::checkVertices);
    }

    /** The edges of a face's loops, one loop after another. */
    List<Use> uses(int face) {
        return uses.get(face);
    }

    EdgeStretch stretch(int edge) {
        return stretches.get(edge);
    }

    /** The index of the vertex at which a use starts. */
    int start(Use use) {
        Edge edge = solid.edges().get(use.edge());
        return vertices.find(use.forward() ? edge.from() : edge.to());
    }

    int end(Use use) {
        return start(reversed(use));
    }

    private static Use reversed(Use use) {
        return new Use(use.edge(), !use.forward());
    }

    private List<EdgeStretch> findStretches(Budget budget) {
        BitSet isAlone = new BitSet();
        loops.stream()
                .filter(loop -> loop.uses.size() == 1)
                .forEach(loop -> isAlone.set(loop.uses.get(0).edge()));
        return Forks.map(
                solid.edges().size(),
                index -> {
                    Edge edge = solid.edges().get(index);
                    V3 start = solid.vertices().get(edge.from());
                    V3 end = solid.vertices().get(edge.to());
                    boolean isWhole = edge.from() == edge.to() || isAlone.get(index) || start.equals(end);
                    return EdgeStretch.of(edge, start, end, isWhole, accuracy.uncertainty());
                },
                budget);
    }

    private void dropEdgesOfNoLength() {
        BitSet isDropped = new BitSet();
        for (int index = 0; index < stretches.size(); index++) {
            EdgeStretch stretch = stretches.get(index);
            if (stretch.start().distance(stretch.end()) <= accuracy.shortestEdge()
                    && stretch.at(0).distance(stretch.at(0.5)) <= accuracy.shortestEdge()) {
                isDropped.set(index);
                vertices.join(
                        solid.edges().get(index).from(),
                        solid.edges().get(index).to());
            }
        }
        loops.forEach(loop -> loop.uses.removeIf(use -> isDropped.get(use.edge())));
    }

    /** For each edge, the loops that use it: twice the loop's index, plus 1 if it runs forward. */
    private List<IntList> users() {
        List<IntList> users = Stream.<IntList>generate(() -> new IntArrayList(2))
                .limit(stretches.size())
                .toList();
        for (int loop = 0; loop < loops.size(); loop++) {
            for (Use use : loops.get(loop).uses) {
                users.get(use.edge()).add(2 * loop + (use.forward() ? 1 : 0));
            }
        }
        return users;
    }

    /** Two edges that have one face each, and run along each other, are one. */
    private void joinDoubledEdges(Budget budget) {
        List<IntList> users = users();
        int[] open = IntStream.range(0, users.size())
                .filter(edge -> users.get(edge).size() == 1)
                .toArray();
        BoxTree tree = new BoxTree(open.length, i -> stretch(open[i]).at(0.5).around(accuracy.uncertainty()));
        Map<Integer, Use> replacements = new HashMap<>();
        BitSet isJoined = new BitSet();
        for (int edge : open) {
            budget.checkTime();
            tree.search(stretch(edge).at(0.5).around(0), null, i -> {
                for (boolean forward : List.of(true, false)) {
                    Use other = new Use(open[i], forward);
                    if (open[i] < edge && !isJoined.get(edge) && !isJoined.get(open[i]) && runsAlong(edge, other)) {
                        isJoined.set(edge);
                        isJoined.set(open[i]);
                        replacements.put(edge, other);
                        vertices.join(start(new Use(edge, true)), start(other));
                        vertices.join(end(new Use(edge, true)), end(other));
                    }
                }
            });
        }
        loops.forEach(loop -> loop.uses.replaceAll(use -> {
            Use other = replacements.get(use.edge());
            return other == null ? use : use.forward() ? other : reversed(other);
        }));
    }

    private boolean runsAlong(int edge, Use other) {
        return DoubleStream.of(0, 0.25, 1)
                .allMatch(share ->
                        stretch(edge).at(share).distance(stretch(other.edge()).at(other.forward() ? share : 1 - share))
                                <= accuracy.uncertainty());
    }

    /** Turns single edges of a loop, if that makes each start where its predecessor ends. */
    private void chain(Loop loop) {
        if (imbalance(loop.uses).values().intStream().allMatch(surplus -> surplus == 0)) {
            return;
        }
        for (Use first : List.of(loop.uses.get(0), reversed(loop.uses.get(0)))) {
            List<Use> chained = new ArrayList<>(List.of(first));
            for (Use use : loop.uses.subList(1, loop.uses.size())) {
                chained.add(start(use) == end(chained.get(chained.size() - 1)) ? use : reversed(use));
            }
            if (imbalance(chained).values().intStream().allMatch(surplus -> surplus == 0)) {
                Collections.copy(loop.uses, chained);
                return;
            }
        }
    }

    /** For each vertex, how many more edges end at it than start. */
    private Int2IntRBTreeMap imbalance(List<Use> loop) {
        Int2IntRBTreeMap arrivals = new Int2IntRBTreeMap();
        for (Use use : loop) {
            arrivals.addTo(end(use), 1);
            arrivals.addTo(start(use), -1);
        }
        return arrivals;
    }

    /** Neighbours must run along their common edge in opposite ways. Among those that disagree, the most are right. */
    private void turnLoops() {
        Partition alike = new Partition(2 * loops.size());
        for (IntList users : users()) {
            if (users.size() == 2) {
                alike.join(users.getInt(0), users.getInt(1) ^ 1);
                alike.join(users.getInt(0) ^ 1, users.getInt(1));
            }
        }
        int[] votes = new int[2 * loops.size()];
        IntStream.range(0, loops.size()).forEach(loop -> votes[alike.find(2 * loop)]++);
        for (int loop = 0; loop < loops.size(); loop++) {
            int kept = alike.find(2 * loop);
            int turned = alike.find(2 * loop + 1);
            if (votes[turned] > votes[kept] || (votes[turned] == votes[kept] && turned < kept)) {
                loops.get(loop).uses.replaceAll(ClosedShells::reversed);
            }
        }
    }

    /** Joins each vertex at which a loop ends to the nearest at which it goes on. */
    private void close(Loop loop) {
        IntList ends = new IntArrayList();
        List<Integer> starts = new ArrayList<>();
        imbalance(loop.uses)
                .forEach((vertex, surplus) ->
                        (surplus > 0 ? ends : starts).addAll(Collections.nCopies(Math.abs(surplus), vertex)));
        for (int end : ends) {
            V3 place = solid.vertices().get(end);
            Integer start = Collections.min(
                    starts,
                    Comparator.comparingDouble(
                            vertex -> place.distance(solid.vertices().get(vertex))));
            double gap = place.distance(solid.vertices().get(start));
            if (gap > Math.max(accuracy.uncertainty(), accuracy.tolerance())) {
                throw BadFace.refusal(faces.get(loop.face), "a loop of it has a gap of " + BadFace.millimetres(gap));
            }
            starts.remove(start);
            vertices.join(end, start);
        }
    }

    private void checkVertices(Loop loop) {
        for (Use use : loop.uses) {
            EdgeStretch stretch = stretch(use.edge());
            double gap = Math.max(
                    stretch.at(0).distance(stretch.start()), stretch.at(1).distance(stretch.end()));
            if (!(gap <= accuracy.widestGap())) {
                throw BadFace.refusal(
                        faces.get(loop.face),
                        "a vertex of its edge #" + solid.edges().get(use.edge()).entity() + " lies "
                                + BadFace.millimetres(gap) + " off that edge's curve");
            }
        }
    }

    private void checkEdges() {
        List<IntList> users = users();
        for (int edge = 0; edge < users.size(); edge++) {
            IntList own = users.get(edge);
            if (2 * own.intStream().map(user -> user % 2).sum() != own.size()) {
                String name = "its edge #" + solid.edges().get(edge).entity();
                throw BadFace.refusal(
                        faces.get(loops.get(own.getInt(0) / 2).face),
                        own.size() == 1
                                ? "the shell is open along " + name
                                : "the faces on " + name + " do not agree on which side is inside");
            }
        }
    }
}
