package org.hsms.representations.blend;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Conical;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Ruled;
import org.hsms.representations.surface.Spherical;
import org.hsms.representations.surface.Spline;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.hsms.representations.surface.Toroidal;
import org.hsms.representations.surface.Tube;

/** The true surfaces of a tool: its skin, the right riser, the right back, the left back and the left riser. */
final class BlendSurfaces {
    private static final int FEWEST_SPANS = 16;
    private static final int MOST_SPANS = 2048;

    /** Risers and backs never show, so their splines have this many times fewer spans. */
    private static final int COARSER = 4;

    private BlendSurfaces() {}

    static List<Surface> of(Strip strip) {
        Gauge plain = new Gauge(1, strip.gauge.clearance());
        BlendSection middle = strip.roller.at(0.5);
        List<V3> outline = middle.outline(plain);
        double radius = strip.blend.size();
        List<Surface> surfaces = new ArrayList<>();
        if (strip.slides()) {
            V3 heading = strip.roller.heading(0.5);
            eachSide(
                    outline,
                    (from, to) -> surfaces.add(
                            Flat.through(from, to.minus(from).cross(heading).unit())));
            if (strip.blend.isRound()) {
                surfaces.set(0, new Cylindrical(middle.centre(), heading, radius));
            }
        } else if (strip.roller.motion() == Roller.Motion.TURNS && strip.roller.curve() instanceof Curve.Arc arc) {
            V3 outward = Axes.outward(arc.at(0.5).minus(arc.centre()), arc.axis());
            UnaryOperator<V3> meridian = at -> new V3(
                    at.minus(arc.centre()).dot(outward), at.minus(arc.centre()).dot(arc.axis()), 0);
            eachSide(
                    outline.stream().map(meridian).toList(),
                    (from, to) -> surfaces.add(Conical.swept(arc.centre(), arc.axis(), from, to)));
            if (strip.blend.isRound()) {
                V3 centre = meridian.apply(middle.centre());
                surfaces.set(
                        0,
                        Toroidal.swept(
                                arc.centre().plus(arc.axis().times(centre.y())), arc.axis(), centre.x(), radius));
            }
        } else {
            surfaces.addAll(changing(strip, plain));
        }
        strip.roller.pivot().ifPresent(centre -> surfaces.set(0, new Spherical(centre, radius)));
        return surfaces;
    }

    private static <T> void eachSide(List<T> outline, BiConsumer<T, T> side) {
        for (int k = 0; k < outline.size(); k++) {
            side.accept(outline.get(k), outline.get((k + 1) % outline.size()));
        }
    }

    private static List<Surface> changing(Strip strip, Gauge plain) {
        Map<Double, BlendSection> known = new HashMap<>();
        DoubleFunction<BlendSection> sections = share ->
                known.computeIfAbsent(share, u -> strip.roller.at(strip.first.t + u * (strip.last.t - strip.first.t)));
        boolean isClosed = strip.course.isClosed();
        int spans = FEWEST_SPANS;
        Surface skin = skin(strip, sections, spans);
        while (spans < MOST_SPANS && !follows(skin, sections, spans)) {
            spans *= 2;
            skin = skin(strip, sections, spans);
        }
        int fewer = Math.max(FEWEST_SPANS, spans / COARSER);
        List<Spline> rows = IntStream.range(0, 2 + BlendSection.HIDDEN_ROWS)
                .mapToObj(row ->
                        Spline.sampled(u -> sections.apply(u).outline(plain).get(row), fewer, isClosed))
                .toList();
        List<Surface> surfaces = new ArrayList<>();
        eachSide(rows, (from, to) -> surfaces.add(new Ruled(from, to)));
        surfaces.set(0, skin);
        return surfaces;
    }

    private static Surface skin(Strip strip, DoubleFunction<BlendSection> sections, int spans) {
        boolean isClosed = strip.course.isClosed();
        Function<Function<BlendSection, V3>, Spline> spline =
                point -> Spline.sampled(u -> point.apply(sections.apply(u)), spans, isClosed);
        if (!strip.blend.isRound()) {
            return new Ruled(spline.apply(BlendSection::left), spline.apply(BlendSection::right));
        }
        return strip.roller
                .pivot()
                .<Surface>map(centre -> new Spherical(centre, strip.blend.size()))
                .orElseGet(() -> new Tube(spline.apply(BlendSection::centre), strip.blend.size()));
    }

    /** A spline is farthest from its curve in the middle of a span. */
    private static boolean follows(Surface skin, DoubleFunction<BlendSection> sections, int spans) {
        return IntStream.range(0, spans)
                .mapToObj(k -> sections.apply((k + 0.5) / spans))
                .allMatch(at -> Math.max(Math.abs(skin.value(at.left())), Math.abs(skin.value(at.right())))
                        <= SurfaceTolerances.SPLINE / 2);
    }
}
