package org.hsms.representations.formats.svg;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.ImportedProfile;
import org.hsms.core.model.Profile;
import org.hsms.representations.drawing.PathSegment;
import org.hsms.representations.drawing.RingProfiles;
import org.hsms.representations.formats.DrawingContext;
import org.hsms.representations.index.BoxTree;

/** The profile of filled shapes as they look on paper: any colour is material, and white takes away what it covers. */
final class PaintedRegion {
    private final DrawingContext context;
    private final IdentityHashMap<Painted, Optional<Area>> known = new IdentityHashMap<>();

    /** @param curves how many its profile has, which count again each time that it is repeated */
    private record Area(Profile profile, Bounds box, int curves) {}

    private record Layer(Painted shape, Area area) {}

    private PaintedRegion(DrawingContext context) {
        this.context = context;
    }

    /** Where all the shapes are white, they are meant for a dark ground, and are the material. */
    static ImportedProfile of(List<Painted> filled, DrawingContext context) {
        PaintedRegion region = new PaintedRegion(context);
        List<Layer> layers = new ArrayList<>();
        for (Painted shape : filled) {
            region.area(shape)
                    .ifPresentOrElse(
                            area -> layers.add(new Layer(shape, area)),
                            () -> context.warnings().add("a shape of which no area shows is left out", shape.place()));
        }
        if (layers.isEmpty()) {
            throw context.warnings().nothingLeft();
        }
        Area all = combined(Combiner.UNION, region.uncovered(layers));
        return context.result(all.profile, all.box);
    }

    /** Each coloured shape less the white ones over it, so that the profile is no deeper for having many. */
    private List<Area> uncovered(List<Layer> layers) {
        boolean hasColour = layers.stream().anyMatch(layer -> !layer.shape.isWhite());
        BoxTree tree = new BoxTree(layers.size(), i -> layers.get(i).area.box);
        BitSet cutting = new BitSet();
        List<Area> parts = new ArrayList<>();
        for (int i = 0; i < layers.size(); i++) {
            context.budget().checkTime();
            Layer layer = layers.get(i);
            if (hasColour && layer.shape.isWhite()) {
                String reason = cutting.get(i)
                        ? "a white shape is cut from what it covers"
                        : "a white shape that covers nothing is left out";
                context.warnings().add(reason, layer.shape.place());
                continue;
            }
            IntList near = new IntArrayList();
            tree.search(layer.area.box, null, near::add);
            near.sort(null);
            List<Area> operands = new ArrayList<>(List.of(layer.area));
            for (int k : near.subList(near.indexOf(i) + 1, near.size())) {
                Layer over = layers.get(k);
                if (hasColour && over.shape.isWhite()) {
                    operands.add(cutting.get(k) ? repeated(over.area) : over.area);
                    cutting.set(k);
                } else if (hasColour && !over.shape.fill().equals(layer.shape.fill())) {
                    context.warnings().add("a shape is united with one of another colour under it", over.shape.place());
                }
            }
            parts.add(combined(Combiner.DIFFERENCE, operands));
        }
        return parts;
    }

    private Area repeated(Area area) {
        context.count().add(area.curves);
        return area;
    }

    private static Area combined(Combiner by, List<Area> parts) {
        BinaryOperator<Bounds> boxes = switch (by) {
            case UNION -> Bounds::union;
            case INTERSECTION -> Bounds::intersection;
            default -> (first, cut) -> first;
        };
        return parts.size() == 1
                ? parts.get(0)
                : new Area(
                        new Profile.Combined(
                                by, parts.stream().map(Area::profile).toList()),
                        parts.stream().map(Area::box).reduce(boxes).orElseThrow(),
                        parts.stream().mapToInt(Area::curves).sum());
    }

    /** Whether a clip path could hide any of a box. Most are only the page's frame, to within their rounding. */
    static boolean cuts(List<Painted> clip, Bounds box, double tolerance) {
        return clip.stream()
                .noneMatch(part -> part.clips().isEmpty()
                        && part.isBox()
                        && part.bounds().grown(tolerance).holds(box));
    }

    private Optional<Area> area(Painted shape) {
        Optional<Area> area = known.get(shape);
        if (area != null) {
            return area.map(this::repeated);
        }
        area = clipped(shape);
        known.put(shape, area);
        return area;
    }

    private Optional<Area> clipped(Painted shape) {
        List<List<PathSegment>> rings = rings(shape);
        if (rings.isEmpty()) {
            return Optional.empty();
        }
        Bounds box = PathSegment.bounds(rings);
        List<Area> operands = new ArrayList<>();
        operands.add(new Area(
                RingProfiles.profile(rings),
                box,
                rings.stream().mapToInt(List::size).sum()));
        for (List<Painted> clip : shape.clips()) {
            context.budget().checkTime();
            if (cuts(clip, box, context.tolerance())) {
                List<Area> parts =
                        clip.stream().flatMap(part -> area(part).stream()).toList();
                if (parts.isEmpty()) {
                    return Optional.empty();
                }
                operands.add(combined(Combiner.UNION, parts));
            }
        }
        return Optional.of(combined(Combiner.INTERSECTION, operands)).filter(area -> !area.box.isEmpty());
    }

    private List<List<PathSegment>> rings(Painted shape) {
        List<List<PathSegment>> rings = RingProfiles.closed(shape.paths());
        return shape.isEvenOdd() || rings.isEmpty()
                ? rings
                : RingProfiles.nonZero(rings, context.budget()).orElseGet(() -> asPolygons(shape, rings));
    }

    /** Arcs that graze each other, as at the tip of a hairline, cross at no sharp point. */
    private List<List<PathSegment>> asPolygons(Painted shape, List<List<PathSegment>> rings) {
        context.warnings().add("a shape whose curves graze each other is read as a polygon", shape.place());
        return RingProfiles.nonZeroPolygons(rings, context.tolerance(), context.count());
    }
}
