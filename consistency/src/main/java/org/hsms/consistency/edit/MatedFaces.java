package org.hsms.consistency.edit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.local.LastingFace;
import org.hsms.consistency.local.UpstreamSolid;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Pick;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.representations.faceting.Evaluator;

/** The faces of one solid that mates have asked for. They stay known for as long as its features stay the same. */
final class MatedFaces {
    private final List<Tool> tools;
    private final Map<Pick.Origin, Optional<LastingFace>> faces = new HashMap<>();
    private final Lazy<Bounds> bounds = new Lazy<>();

    MatedFaces(Solid solid) {
        tools = List.copyOf(solid.features.all());
    }

    boolean areOf(Solid solid) {
        return tools.equals(List.copyOf(solid.features.all()));
    }

    Optional<LastingFace> find(Pick.Origin side, UpstreamSolid whole) {
        return faces.computeIfAbsent(side, absent -> LastingFace.find(side, whole, tools));
    }

    /** Around what is added, as far as intersections leave it. It is empty if that has no end. */
    Bounds bounds(Budget budget) {
        return bounds.get(() -> {
            Bounds box = Bounds.EMPTY;
            for (Tool tool : tools) {
                if (!tool.slot().feature().isIdle() && tool.op() != Feature.Op.CUT) {
                    box = tool.op() == Feature.Op.ADD
                            ? box.union(tool.bounds(budget))
                            : box.intersection(tool.bounds(budget));
                }
            }
            return box.isEmpty() || Evaluator.isUnbounded(box) ? Bounds.EMPTY : box;
        });
    }
}
