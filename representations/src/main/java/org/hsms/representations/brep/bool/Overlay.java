package org.hsms.representations.brep.bool;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.hsms.core.model.Combiner;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.index.Partition;
import org.jspecify.annotations.Nullable;

/** One Boolean of two bodies, in its stages. */
final class Overlay {
    private final Body firstBody;
    private final Body secondBody;
    private final boolean flipsSecond;
    private final Budget budget;
    private final Operand first;
    private final Operand second;

    /** Over the near faces of the first operand, then those of the second. */
    private final Partition coplanar;

    private final BitSet tied = new BitSet();

    Overlay(Body firstBody, Combiner op, Body secondBody, Budget budget) {
        this.firstBody = firstBody;
        this.secondBody = secondBody;
        this.budget = budget;
        flipsSecond = op == Combiner.DIFFERENCE;
        first = new Operand(firstBody, secondBody.bounds(), op == Combiner.INTERSECTION, budget);
        second = new Operand(secondBody, firstBody.bounds(), op != Combiner.UNION, budget);
        coplanar = new Partition(first.nearCount() + second.nearCount());
    }

    Body result() {
        if (first.nearCount() > 0 && second.nearCount() > 0) {
            crossFaces();
        }
        @Nullable Face[] ours = first.remains(secondBody, -1, budget);
        @Nullable Face[] theirs = second.remains(firstBody, 1, budget);
        List<Face> faces = new ArrayList<>(first.keptAfar());
        faces.addAll(second.keptAfar());
        Map<Integer, List<Remnant>> tiedGroups = new LinkedHashMap<>();
        for (int i = 0; i < ours.length + theirs.length; i++) {
            boolean isOurs = i < ours.length;
            Face left = isOurs ? ours[i] : theirs[i - ours.length];
            if (left == null) {
                continue;
            }
            Face face = !isOurs && flipsSecond ? left.flipped() : left;
            if (tied.get(i)) {
                boolean whole = left.equals(isOurs ? first.face(i) : second.face(i - ours.length));
                tiedGroups
                        .computeIfAbsent(coplanar.find(i), unused -> new ArrayList<>())
                        .add(new Remnant(face, whole));
            } else {
                faces.add(face);
            }
        }
        tiedGroups.values().forEach(group -> tidy(group, faces));
        budget.checkFaces(faces.size());
        return new Body(faces);
    }

    /** Whether the shift decided nothing, so that the bodies were in general position. */
    boolean wasGeneric() {
        return tied.isEmpty();
    }

    private record Remnant(Face face, boolean whole) {}

    private void tidy(List<Remnant> group, List<Face> into) {
        budget.checkTime();
        if (group.size() == 1 && group.get(0).whole) {
            into.add(group.get(0).face.touching());
        } else {
            Coplanar.sum(group.stream().map(Remnant::face).toList(), true, budget, into);
        }
    }

    private void crossFaces() {
        Crossings crossings = new Crossings(first, second);
        boolean treeOfFirst = first.nearCount() < second.nearCount();
        Operand indexed = treeOfFirst ? first : second;
        Operand walked = treeOfFirst ? second : first;
        BoxTree tree = new BoxTree(indexed.nearCount(), i -> indexed.face(i).bounds(), budget::checkTime);
        IntArrayList found = new IntArrayList();
        IntConsumer collect = found::add;
        double operands = (double) (firstBody.halfCount() + secondBody.halfCount()) * Footprint.WORKED_HALF;
        for (int i = 0; i < walked.nearCount(); i++) {
            found.clear();
            tree.search(walked.face(i).bounds(), walked.face(i).plane(), collect);
            for (int k = 0; k < found.size(); k++) {
                budget.checkTime(k);
                cross(crossings, treeOfFirst ? found.getInt(k) : i, treeOfFirst ? i : found.getInt(k));
            }
            if (i % 16 == 0 || found.size() > Face.FEW_EDGES) {
                budget.checkTime();
                budget.reserve(operands + (double) (first.cutCount() + second.cutCount()) * Footprint.MADE_POINT);
            }
        }
    }

    private void cross(Crossings crossings, int f, int g) {
        boolean samePlane = first.face(f).plane().likeness(second.face(g).plane()) != 0;
        if (samePlane) {
            coplanar.join(f, first.nearCount() + g);
        }
        if (samePlane || crossings.cross(f, g)) {
            tied.set(f);
            tied.set(first.nearCount() + g);
        }
    }
}
