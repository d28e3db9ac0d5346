package org.hsms.consistency.local;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.hsms.consistency.features.Tool;
import org.hsms.core.annotation.Word;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Feature;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Pick;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.push.Push;
import org.hsms.representations.surface.Surface;

/**
 * The surface that a reference stands for in a finished solid. All the faces on one side share it, so it lasts while
 * any of them does, however they are split.
 *
 * @param facesOutward whether the surface's own normal points out of the solid
 * @param bounds around the side
 */
public record LastingFace(Surface surface, boolean facesOutward, Bounds bounds) {
    private static final String PUSH =
            LocalEdit.Push.class.getAnnotation(Word.class).name()[0];
    private static final String DRAFT =
            LocalEdit.Draft.class.getAnnotation(Word.class).name()[0];

    /**
     * Nothing, if the face is gone. A face that has been pushed or drafted is found where it went.
     *
     * @param tools all the solid's features, in order
     */
    public static Optional<LastingFace> find(Pick.Origin origin, UpstreamSolid solid, List<Tool> tools) {
        Pick.Origin latest = origin;
        Optional<LastingFace> found = on(latest, solid);
        for (Tool tool : tools) {
            Optional<Pick.Origin> next = found.isPresent() ? Optional.empty() : successor(latest, tool, solid);
            if (next.isPresent()) {
                latest = next.get();
                found = on(latest, solid);
            }
        }
        return found;
    }

    /** A drafted face, and a blend that moves with a push, are named after the sides that they were. */
    private static Optional<Pick.Origin> successor(Pick.Origin side, Tool tool, UpstreamSolid solid) {
        Map<String, Object> source =
                tool.slot().feature().recipe().map(Feature.Recipe::source).orElse(Map.of());
        Object type = source.get(Vocabulary.SHAPES.tag());
        if (!PUSH.equals(type) && !DRAFT.equals(type)) {
            return Optional.empty();
        }
        boolean isPushed = PUSH.equals(type) && LocalRecipe.originsIn(source).anyMatch(side::equals);
        return Optional.of(new Pick.Origin(tool.id(), isPushed ? Push.FACE : side.feature() + "/" + side.side()))
                .filter(next -> !solid.side(next).bounds().isEmpty());
    }

    /** A few small windows most often show some of the face, which spares evaluating all that lies along it. */
    private static Optional<LastingFace> on(Pick.Origin origin, UpstreamSolid solid) {
        Bounds region = solid.meetingOf(List.of(origin));
        if (region.isEmpty()) {
            return Optional.empty();
        }
        NamedSide side = solid.side(origin);
        List<Surface> surfaces = side.origins().stream()
                .map(one -> (one.side().name().equals(origin.side()) ? one.side() : one.picked()).surface())
                .toList();
        Stream<Bounds> probes = Stream.of(V3.cornerOf(region, 0), V3.cornerOf(region, 7), V3.centreOf(region))
                .map(near -> surfaces.get(0).project(near).around(solid.margin()))
                .filter(probe -> probe.meets(region) && probe.extent() < region.extent());
        for (Bounds window :
                Stream.concat(probes, Stream.of(region.grown(solid.margin()))).toList()) {
            Set<TrueFace> faces = side.facesIn(solid.around(window).solid(), region.intersection(window));
            if (!faces.isEmpty()) {
                TrueFace face = faces.iterator().next();
                V3 point = new Referent(List.of(face), List.of()).somePoint();
                Surface surface =
                        Collections.min(surfaces, Comparator.comparingDouble(one -> Math.abs(one.value(point))));
                return Optional.of(
                        new LastingFace(surface, face.normalAt(point).dot(surface.normal(point)) > 0, region));
            }
        }
        return Optional.empty();
    }
}
