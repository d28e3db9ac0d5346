package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.check.Numbers;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Scope;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.faceting.local.Shifts;
import org.hsms.representations.faceting.local.SurfaceChange;
import org.hsms.representations.index.Ranking;
import org.hsms.representations.sides.SideKeys;

/** The material that a local feature adds and removes, and that of a tweak. */
public final class LocalFeatures {
    private LocalFeatures() {}

    /** What a local feature does. It has names for its sides if they do not follow from its shapes. */
    public record Material(Shape added, Shape removed, Optional<SideKeys> addedKeys, Optional<SideKeys> removedKeys) {
        public static final Material NONE = new Material(Slot.NOTHING, Slot.NOTHING);

        public Material(Shape added, Shape removed) {
            this(added, removed, Optional.empty(), Optional.empty());
        }

        static Material of(SidedBody added, SidedBody removed, Budget budget) {
            Function<SidedBody, Shape> stored =
                    tool -> tool.body().isEmpty() ? Slot.NOTHING : CurvedBody.of(tool, budget);
            return new Material(stored.apply(added), stored.apply(removed));
        }
    }

    /** A feature's own numbers, and the solid that it stands on. The path points to the feature in the call. */
    record Setting(UpstreamSolid upstream, Definitions definitions, double tolerance, String path) {
        Scope scope() {
            return definitions.scope();
        }

        BigDecimal number(Quantity quantity, String field) {
            return Numbers.inRange(scope().valueOf(quantity, path + field), path + field);
        }
    }

    static Material tweak(List<Pick.Reference> vertex, List<Quantity> to, Setting setting) {
        Vec3 target = new Vec3(
                setting.number(to.get(0), "/to/0"),
                setting.number(to.get(1), "/to/1"),
                setting.number(to.get(2), "/to/2"));
        Corners.Corner corner = new Corners(setting.upstream).find(vertex.get(0));
        SurfaceChange change = Shifts.tweak(corner.solid(), corner.leaving(), Point.of(target));
        return material(checked(change, setting.upstream), change, setting.upstream.budget());
    }

    private static Material material(Body added, SurfaceChange change, Budget budget) {
        return new Material(shapeOf(added, budget), shapeOf(change.removed(budget), budget));
    }

    /** Returns what is added. That must have been empty space, and what is removed must have been material. */
    private static Body checked(SurfaceChange change, UpstreamSolid upstream) {
        Budget budget = upstream.budget();
        Body added = change.added(budget);
        Body removed = change.removed(budget);
        if (!added.isEmpty() || !removed.isEmpty()) {
            Body solid = upstream.bodyAround(added.bounds().union(removed.bounds()));
            for (Body wrong :
                    List.of(Booleans.intersection(added, solid, budget), Booleans.difference(removed, solid, budget))) {
                if (!wrong.isEmpty()) {
                    throw SurfaceChange.refusal(
                            "the solid would cross itself", wrong.points().get(0));
                }
            }
        }
        return added;
    }

    /** Equal solids give equal shapes, however they were built. */
    public static Shape shapeOf(Body body, Budget budget) {
        if (body.isEmpty()) {
            return Slot.NOTHING;
        }
        Boundary boundary = Sewing.sew(body, budget);
        Ranking ranking = new Ranking(boundary.points());
        List<List<Integer>> faces = new ArrayList<>();
        for (int face = 0; face < boundary.faceCount(); face++) {
            List<Integer> corners =
                    boundary.triangles(face).stream().map(ranking::rank).toList();
            for (int k = 0; k < corners.size(); k += 3) {
                List<Integer> triangle = new ArrayList<>(corners.subList(k, k + 3));
                Collections.rotate(triangle, -triangle.indexOf(Collections.min(triangle)));
                faces.add(triangle);
            }
        }
        faces.sort(Comparator.<List<Integer>>comparingInt(face -> face.get(0)).thenComparingInt(face -> face.get(1)));
        return new Shape.Exact(
                IntStream.range(0, ranking.size())
                        .mapToObj(rank -> ranking.point(rank).canonical())
                        .toList(),
                faces);
    }
}
