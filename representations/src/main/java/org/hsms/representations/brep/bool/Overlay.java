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

/** One Boolean of two bodies, in its stages. An object computes one result. */
final class Overlay {
    private static final int FACES_BETWEEN_CHECKS = 16;

    private final Body firstBody;
    private final Body secondBody;
    private final boolean flipsSecond;
    private final Budget budget;
    private final Operand first;
    private final Operand second;

    // Both number the near faces of the first operand, then those of the second.
    private final Partition coplanar;
    private final BitSet tied = new BitSet();

    private final List<Face> faces = new ArrayList<>();

    /** What is left of the faces that met a tie, by their set in {@link #coplanar}. */
    private final Map<Integer, List<Remnant>> tiedGroups = new LinkedHashMap<>();

    private record Remnant(Face face, boolean whole) {}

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
        crossFaces();
        keepFarFaces();
        keepRemnants();
        mergeTiedFaces();
        return new Body(faces);
    }

    /** Whether the shift decided nothing, so that the bodies were in general position. */
    boolean wasGeneric() {
        return tied.isEmpty();
    }

    private void crossFaces() {
        if (first.nearCount() == 0 || second.nearCount() == 0) {
            return;
        }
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
            if (i % FACES_BETWEEN_CHECKS == 0 || found.size() > Face.FEW_EDGES) {
                budget.checkTime();
                budget.reserve(operands + (double) (first.cutCount() + second.cutCount()) * Footprint.MADE_POINT);
            }
        }
    }

    private void cross(Crossings crossings, int f, int g) {
        boolean samePlane = first.face(f).plane().coincidence(second.face(g).plane()) != 0;
        if (samePlane) {
            coplanar.join(f, first.nearCount() + g);
        }
        if (samePlane || crossings.cross(f, g)) {
            tied.set(f);
            tied.set(first.nearCount() + g);
        }
    }

    private void keepFarFaces() {
        faces.addAll(first.keptFarFaces());
        faces.addAll(second.keptFarFaces());
    }

    private void keepRemnants() {
        keep(first, first.remains(secondBody, -1, budget), 0, false);
        keep(second, second.remains(firstBody, 1, budget), first.nearCount(), flipsSecond);
    }

    private void keep(Operand operand, @Nullable Face[] remains, int firstNumber, boolean flips) {
        for (int f = 0; f < remains.length; f++) {
            Face left = remains[f];
            if (left == null) {
                continue;
            }
            Face face = flips ? left.flipped() : left;
            if (tied.get(firstNumber + f)) {
                tiedGroups
                        .computeIfAbsent(coplanar.find(firstNumber + f), unused -> new ArrayList<>())
                        .add(new Remnant(face, left.equals(operand.face(f))));
            } else {
                faces.add(face);
            }
        }
    }

    /** Sums away, plane by plane, what the perturbation left with no thickness. */
    private void mergeTiedFaces() {
        for (List<Remnant> group : tiedGroups.values()) {
            budget.checkTime();
            if (group.size() == 1 && group.get(0).whole) {
                faces.add(group.get(0).face.touching());
            } else {
                Coplanar.sum(group.stream().map(Remnant::face).toList(), true, budget, faces);
            }
        }
        budget.checkFaces(faces.size());
    }
}
