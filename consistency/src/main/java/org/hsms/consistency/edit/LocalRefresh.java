package org.hsms.consistency.edit;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.patch.OperatorLog;
import org.hsms.representations.brep.patch.Patch;
import org.hsms.representations.brep.patch.Splits;
import org.hsms.representations.faceting.Evaluator;

/**
 * Brings a B-rep into line with its changed features. The solid changes only inside boxes around the old and new
 * shapes, so within each box K: new = (old − K) ∪ (the features that reach K, evaluated within K).
 */
final class LocalRefresh {
    /** Where more features than this lie around a replaced one, it pays to find just where its shape changed. */
    private static final int CROWD = 16;

    private final FeatureList features;
    private final OperatorLog log;
    private final Splits splits;
    private final Budget budget;

    LocalRefresh(FeatureList features, OperatorLog log, Budget budget) {
        this.features = features;
        this.log = log;
        this.budget = budget;
        splits = new Splits(log, budget);
    }

    /** Makes room for all the stages of adding features, before the first begins. */
    static void admit(Collection<Tool> added, Budget budget) {
        budget.reserve(added.stream()
                .mapToDouble(tool -> tool.faces(budget) * bytesOfAFace(tool.shape()))
                .sum());
        budget.stage("building shapes");
    }

    /** Few faces may be left of the operands of a hull or an intersection, so room to store those is made later. */
    private static int bytesOfAFace(Shape shape) {
        if (shape instanceof Shape.Placed placed) {
            return bytesOfAFace(placed.shape());
        } else if (shape instanceof Shape.Combined combined) {
            return !combined.of().isEmpty() && (combined.by() == Combiner.UNION || combined.by() == Combiner.DIFFERENCE)
                    ? bytesOfAFace(combined.of().get(0))
                    : Footprint.BODY_FACE;
        }
        if (shape instanceof Shape.Voxels) {
            return Footprint.VOXEL;
        }
        return shape instanceof Shape.Mesh ? Footprint.EDITED_TRIANGLE : Footprint.EDITED_FACE;
    }

    /** The feature list has changed already. Both lists are in order. */
    void run(List<Tool> removed, List<Tool> added) {
        budget.stage("updating faces");
        if (features.all().isEmpty()) {
            budget.reserve((double) log.brep().edgeCount() * Footprint.REPEATED_EDGE);
            Patch.clear(log, budget);
        } else if (removed.isEmpty() && areLastAndBounded(added)) {
            append(added);
        } else {
            refold(removed, added);
        }
        splits.restore();
    }

    private boolean areLastAndBounded(List<Tool> added) {
        return added.isEmpty()
                || (features.countFrom(added.get(0).order()) == added.size()
                        && added.stream()
                                .noneMatch(tool ->
                                        tool.op() == Feature.Op.ADD && Evaluator.isUnbounded(tool.bounds(budget))));
    }

    /** New last features act on the solid as it is stored, however many features made it. */
    private void append(List<Tool> added) {
        long newFaces = added.stream()
                .mapToLong(tool -> tool.body(budget).faces().size())
                .sum();
        List<List<Tool>> batches = newFaces >= log.brep().faceCount()
                ? List.of(added)
                : added.stream().map(List::of).toList();
        for (int done = 0; done < batches.size(); done++) {
            List<Tool> batch = batches.get(done);
            budget.progress(done, batches.size());
            Bounds material = log.brep().index(budget).bounds();
            Bounds region = Bounds.EMPTY;
            for (Tool tool : batch) {
                material = tool.op() == Feature.Op.ADD ? material.union(tool.bounds(budget)) : material;
                region = region.union(influence(tool, material));
            }
            if (!region.isEmpty()) {
                Patch patch = Patch.open(log, region, splits, budget);
                patch.close(Fold.within(patch.window(), patch.before(), batch, budget));
            }
        }
    }

    private void refold(List<Tool> removed, List<Tool> added) {
        Bounds material = log.brep().index(budget).bounds().union(newBounds());
        Map<Long, Tool> gone = new LinkedHashMap<>();
        removed.forEach(tool -> gone.put(tool.order(), tool));
        DirtyBoxes dirty = new DirtyBoxes();
        for (Tool tool : added) {
            Tool old = gone.remove(tool.order());
            if (old == null) {
                dirty.add(influence(tool, material));
            } else if (old.op() != tool.op()) {
                dirty.add(influence(old, material));
                dirty.add(influence(tool, material));
            } else {
                differences(old, tool).forEach(box -> dirty.add(box.intersection(material)));
            }
        }
        gone.values().forEach(tool -> dirty.add(influence(tool, material)));
        while (!dirty.isEmpty()) {
            Bounds region = dirty.takeCluster();
            Patch patch = Patch.open(log, region, splits, budget);
            // The fold gives the final solid in the whole window, so the window may reach no other dirty box.
            while (dirty.meets(patch.window().bounds())) {
                region = region.union(dirty.take(patch.window().bounds()));
                patch = Patch.open(log, region, splits, budget);
            }
            List<Tool> reaching = features.reaching(patch.window().bounds(), budget);
            patch.close(Fold.within(patch.window(), Body.EMPTY, reaching, budget));
        }
    }

    /** A box around the solid to come. Only the whole fold can tell whether later features bound an unbounded one. */
    private Bounds newBounds() {
        Bounds box = features.addedBounds(budget);
        box = Evaluator.isUnbounded(box) ? Fold.whole(features.all(), budget).bounds() : box;
        if (Evaluator.isUnbounded(box)) {
            throw new Unbounded();
        }
        return box;
    }

    /** Where a feature's coming or going can change a solid that lies within {@code material}. */
    private Bounds influence(Tool tool, Bounds material) {
        if (tool.op() != Feature.Op.INTERSECT || material.isEmpty()) {
            return tool.bounds(budget).intersection(material);
        }
        return Booleans.difference(Body.box(material), tool.body(budget), budget)
                .bounds()
                .intersection(material);
    }

    /** Boxes around the points that lie in one of the two shapes and not in the other. */
    private List<Bounds> differences(Tool old, Tool fresh) {
        if (old.slot().equals(fresh.slot())) {
            return List.of();
        }
        if (features.reaching(old.bounds(budget), budget).size() <= CROWD) {
            return List.of(old.bounds(budget), fresh.bounds(budget));
        }
        return List.of(
                Booleans.difference(old.body(budget), fresh.body(budget), budget)
                        .bounds(),
                Booleans.difference(fresh.body(budget), old.body(budget), budget)
                        .bounds());
    }

    /** The features fold to a solid with no end. */
    static final class Unbounded extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
