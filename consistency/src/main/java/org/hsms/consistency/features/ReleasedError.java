package org.hsms.consistency.features;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Mass;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.csg.tree.LeafSource;
import org.hsms.representations.faceting.Faceting;
import org.jspecify.annotations.Nullable;

/**
 * How far a solid may be from what was meant, because of features that the first release derived. They stand as they
 * were stored, as bare facets, and every form takes those for the truth. So this comes on top of each form's own bound,
 * until the features are derived again. Either part is infinite where nothing is proved.
 *
 * @param distance how far from a stored surface a point may be on the wrong side
 */
public record ReleasedError(double distance, double volume) {
    public static final ReleasedError NONE = new ReleasedError(0, 0);

    private static final ReleasedError UNPROVED = new ReleasedError(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** A prism with more faces may have a wall that was meant to be taken whole. */
    private static final int MOST_PLAIN_FACES = 13;

    /** Of a solid's tools, in their order. */
    public static ReleasedError of(List<Tool> tools, Faceting faceting, Budget budget) {
        ReleasedError all = NONE;
        for (int i = 0; i < tools.size(); i++) {
            Tool tool = tools.get(i);
            Feature feature = tools.get(tool.slot().isHidden() && i > 0 ? i - 1 : i)
                    .slot()
                    .feature();
            Map<String, Object> source =
                    feature.recipe().map(Feature.Recipe::source).orElse(null);
            if (source != null && !feature.isLocal()) {
                all = all.and(ofGenerated(tool.shape(), source, new IdentityHashMap<>(), budget));
            } else if (source != null && tool.shape() instanceof Shape.Exact) {
                all = all.and(ofLocal(tool, source, tools.subList(0, i), faceting, budget));
            }
        }
        return all;
    }

    /** The accuracy of a solid's facets against what was meant, if that is proved. */
    public Optional<LeafSource.Accuracy> addedTo(LeafSource.Accuracy own) {
        return Optional.of(own.and(new LeafSource.Accuracy(own.facets() + distance, volume, 0, 0, 0, 1)))
                .filter(any -> Double.isFinite(volume));
    }

    private ReleasedError and(ReleasedError other) {
        return new ReleasedError(Math.max(distance, other.distance), volume + other.volume);
    }

    /**
     * That release worked facet by facet. Among flat faces a push was right, and so were a chamfer and the chords of a
     * fillet, but for undercutting other features and for the mitres of fillets. Those errors lie within the tool. On a
     * round face a blend may have taken one facet of a whole rim.
     */
    private static ReleasedError ofLocal(
            Tool tool, Map<String, Object> source, List<Tool> earlier, Faceting faceting, Budget budget) {
        Object type = source.get("type");
        boolean isPush = "push".equals(type);
        if (!isPush && !"fillet".equals(type) && !"chamfer".equals(type)) {
            return NONE;
        }
        Bounds box = tool.bounds(budget);
        List<Tool> near = earlier.stream()
                .filter(other ->
                        !other.id().equals(tool.id()) && other.bounds(budget).meets(box))
                .toList();
        Mass mass = Mass.of(Sewing.sew(tool.body(budget), budget), budget);
        ReleasedError withinTool = new ReleasedError(2 * V3.halfOf(box).length(), mass.volume());
        boolean meetsRound = near.stream().anyMatch(Tool::hasRoundPart);
        if (near.stream().anyMatch(other -> other.shape() instanceof Shape.Exact)) {
            return UNPROVED;
        } else if (isPush) {
            return meetsRound ? withinTool : NONE;
        } else if (meetsRound || near.stream().anyMatch(other -> other.faces(budget) > MOST_PLAIN_FACES)) {
            return UNPROVED;
        } else if (near.size() > 1) {
            return withinTool;
        } else if ("chamfer".equals(type)) {
            return NONE;
        }
        return source.get("edge") instanceof List<?>
                ? withinTool
                : new ReleasedError(faceting.tolerance(), faceting.tolerance() * mass.area() / 2);
    }

    /** Today a loft, a sweep and a gear are derived with their sides, so a bare one is from that release. */
    private static ReleasedError ofGenerated(
            Shape shape, Map<String, Object> source, IdentityHashMap<Shape, ReleasedError> known, Budget budget) {
        ReleasedError error = known.get(shape);
        if (error != null) {
            return error;
        }
        budget.checkTime(known.size());
        error = NONE;
        if (shape instanceof Shape.Placed placed) {
            error = ofGenerated(placed.shape(), source, known, budget);
            double stretch = error.equals(NONE)
                    ? 1
                    : Steps.compose(placed.steps(), budget).stretch();
            error = new ReleasedError(error.distance * stretch, error.volume * Math.pow(stretch, 3));
        } else if (shape instanceof Shape.Combined combined) {
            for (Shape part : combined.of()) {
                error = error.and(ofGenerated(part, source, known, budget));
            }
            boolean spreads = combined.by() == Combiner.HULL || combined.by() == Combiner.MINKOWSKI;
            error = spreads && !error.equals(NONE) ? UNPROVED : error;
        } else if (shape instanceof Shape.Mesh mesh && ReleasedSkins.mayBeWrong(mesh)) {
            error = mentions(source, Set.of("loft", "sweep", "part")) ? UNPROVED : NONE;
        } else if (shape instanceof Shape.Extrude extrude && mentions(source, Set.of("part"))) {
            error = ofGear(extrude);
        }
        known.put(shape, error);
        return error;
    }

    private static boolean mentions(@Nullable Object json, Set<String> types) {
        if (json instanceof Map<?, ?> fields) {
            return (fields.get("type") instanceof String type && types.contains(type))
                    || mentions(fields.get("shape"), types)
                    || mentions(fields.get("of"), types);
        }
        return json instanceof List<?> items && items.stream().anyMatch(item -> mentions(item, types));
    }

    private static ReleasedError ofGear(Shape.Extrude extrude) {
        List<V3> ring = extrude.profile() instanceof Profile.Rings rings
                        && rings.rings().size() == 1
                ? rings.rings().get(0).stream()
                        .map(at -> new V3(at.x().doubleValue(), at.y().doubleValue(), 0))
                        .toList()
                : List.of();
        double deviation = ReleasedSkins.deviationOfGear(ring);
        return new ReleasedError(
                deviation, deviation * Polygons.perimeter(ring) * extrude.h().doubleValue());
    }
}
