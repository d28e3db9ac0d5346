package org.hsms.representations.brep.planar;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Interval;
import org.hsms.core.exact.Plane;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;

/** Makes faces of one plane into at most two, one facing each way. Where opposite faces overlap, both vanish. */
public final class Coplanar {
    private Coplanar() {}

    /** Sums faces of one plane, of which those that face one way do not overlap. */
    public static void sum(List<Face> faces, boolean mayTouch, Budget budget, List<Face> into) {
        Plane plane = faces.get(0).plane();
        Edges edges = edgesOf(faces);
        int axis = plane.steepestAxis();
        if (faces.stream().allMatch(face -> face.plane().normal(axis) * plane.normal(axis) > 0)) {
            addIfAny(plane, Regions.joined(plane, edges, budget), mayTouch, into);
        } else {
            KernelFault.require(resolve(plane, edges, budget, into), "faces of one plane overlap");
        }
    }

    /** The body whose faces are these, summed plane by plane. */
    public static Body merged(List<Face> faces, boolean mayTouch, Budget budget) {
        List<Face> merged = new ArrayList<>();
        for (List<Face> group : groups(faces, budget)) {
            budget.checkTime();
            if (group.size() > 1 || mayTouch) {
                sum(group, mayTouch, budget, merged);
            } else {
                merged.addAll(group);
            }
        }
        return new Body(merged);
    }

    /** Adds the faces that any closed edges bound; false if they wind twice around some point. */
    public static boolean resolve(Plane plane, Edges edges, Budget budget, List<Face> into) {
        Regions regions = Regions.of(plane, edges, budget);
        addIfAny(plane, regions.where(winding -> winding > 0), true, into);
        addIfAny(plane.flipped(), regions.where(winding -> winding < 0).reversed(), true, into);
        return regions.where(winding -> Math.abs(winding) > 1).size() == 0;
    }

    public static Edges edgesOf(List<Face> faces) {
        Edges edges = new Edges();
        faces.forEach(face -> edges.addAll(face.edges()));
        return edges;
    }

    private static void addIfAny(Plane plane, Edges edges, boolean mayTouch, List<Face> into) {
        if (edges.size() > 0) {
            into.add(new Face(plane, edges, mayTouch));
        }
    }

    /** Groups faces by plane, whichever way they face. */
    public static List<List<Face>> groups(List<Face> faces, Budget budget) {
        Interval[] fingerprints = new Interval[faces.size()];
        double[] lows = new double[fingerprints.length];
        for (int i = 0; i < fingerprints.length; i++) {
            budget.checkTime(i);
            fingerprints[i] = faces.get(i).plane().fingerprint();
            lows[i] = fingerprints[i].lo();
        }
        int[] order = IntStream.range(0, fingerprints.length).toArray();
        IntArrays.mergeSort(order, (a, b) -> Double.compare(lows[a], lows[b]));
        int steps = 0;
        List<List<Face>> groups = new ArrayList<>();
        int firstOpen = 0;
        double reach = Double.NEGATIVE_INFINITY;
        for (int index : order) {
            Face face = faces.get(index);
            firstOpen = fingerprints[index].lo() > reach ? groups.size() : firstOpen;
            reach = Math.max(reach, fingerprints[index].hi());
            budget.checkTime(steps++);
            int group = firstOpen;
            while (group < groups.size() && groups.get(group).get(0).plane().coincidence(face.plane()) == 0) {
                budget.checkTime(steps++);
                group++;
            }
            if (group == groups.size()) {
                groups.add(new ArrayList<>());
            }
            groups.get(group).add(face);
        }
        return groups;
    }
}
