package org.hsms.representations.blend;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Surface;

/** The blend of one edge, from the plan of its ends to its tool. */
final class Strip {
    /** At so many places along its edge, a blend is measured and tried against its faces. */
    private static final int SAMPLES = 12;

    /** A face holds its rail for at least this share of the edge. Elsewhere the rail may cross a hole or a notch. */
    private static final double LEAST_HELD = 0.3;

    /** A tool reaches past flat faces by the tolerance, or by this share of the blend's size if that is less. */
    private static final double FLAT_CLEARANCE = 1.0 / 16;

    static final String END = "-end";

    final Course course;
    final Blend blend;
    final Grid grid;
    final Roller roller;
    final End first = new End(this, false);
    final End last = new End(this, true);
    Gauge gauge;

    Strip(Course course, Blend blend, Grid grid) {
        this.course = course;
        this.blend = blend;
        this.grid = grid;
        roller = new Roller(course, blend, grid);
        List<BlendSection> samples = IntStream.range(0, SAMPLES)
                .mapToObj(k -> roller.at((k + 0.5) / SAMPLES))
                .toList();
        checkRail(samples, course.left(), BlendSection::left);
        checkRail(samples, course.right(), BlendSection::right);
        double bulge = samples.stream()
                .flatMapToDouble(at -> DoubleStream.of(
                        -course.left().height(at.left().toward(at.edge(), 0.5)),
                        -course.right().height(at.right().toward(at.edge(), 0.5))))
                .reduce(0, Math::max);
        double clearance = Math.min(blend.tolerance(), FLAT_CLEARANCE * blend.size())
                + 2
                        * (bulge
                                + Math.max(
                                        course.left().deviation(),
                                        course.right().deviation()));
        gauge = new Gauge(
                blend.steps(
                        samples.stream().mapToDouble(BlendSection::angle).max().orElseThrow()),
                new BigDecimal(clearance).round(new MathContext(2)).doubleValue());
    }

    private void checkRail(List<BlendSection> samples, Support face, Function<BlendSection, V3> rail) {
        Support other = face.equals(course.left()) ? course.right() : course.left();
        List<V3> missed =
                samples.stream().map(rail).filter(at -> !face.holds(at, other)).toList();
        if (missed.size() > (1 - LEAST_HELD) * SAMPLES) {
            throw new Misfit("would run off its face", missed.get(missed.size() / 2));
        }
        for (int k = 1; k < SAMPLES; k++) {
            V3 run = rail.apply(samples.get(k)).minus(rail.apply(samples.get(k - 1)));
            if (run.dot(roller.heading((double) k / SAMPLES)) < -grid.snap()) {
                throw Misfit.tooTight(samples.get(k).edge());
            }
        }
    }

    boolean isConvex() {
        return course.isConvex();
    }

    boolean slides() {
        return roller.motion() == Roller.Motion.SLIDES;
    }

    /** The exact corners of the tool at an outline. The skin follows its rails to the facets. */
    List<Point> ring(List<V3> outline) {
        int steps = gauge.steps();
        Point onLeft = course.left().place(outline.get(0), null);
        Point onRight = course.right().place(outline.get(steps), null);
        V3 leftShift = shift(outline.get(0), onLeft);
        V3 rightShift = shift(outline.get(steps), onRight);
        List<Point> ring = new ArrayList<>();
        for (int k = 0; k < outline.size(); k++) {
            V3 shift = k < steps ? leftShift.toward(rightShift, (double) k / steps) : V3.ZERO;
            ring.add(
                    k == 0
                            ? onLeft
                            : k == steps ? onRight : grid.point(outline.get(k).plus(shift)));
        }
        return ring;
    }

    private V3 shift(V3 from, Point to) {
        V3 shift = V3.of(to).minus(from);
        return shift.length() <= grid.snap() ? V3.ZERO : shift;
    }

    /** The tool, which runs past its ends to whatever trims it. It is empty between two corners that share a ball. */
    SidedBody tool(Budget budget) {
        if (slides() && Math.abs(last.t - first.t) * course.curve().length() <= grid.snap()) {
            return SidedBody.EMPTY;
        } else if (!(first.t < last.t)) {
            throw new Misfit(
                    "is too large for the length of its edge", course.curve().at(0.5));
        }
        Rings rings = slides() ? SlidingRings.of(this) : CurvedRings.of(this, budget);
        first.share(rings.all().get(0));
        last.share(rings.all().get(rings.all().size() - 1));
        List<Surface> surfaces = course.isFaceted() ? List.of() : BlendSurfaces.of(this);
        ToolFacets facets = new ToolFacets(grid, !isConvex(), budget);
        int size = rings.all().get(0).size();
        for (int row = 0; row < size; row++) {
            int kind = Math.max(0, row - gauge.steps() + 1);
            String name = kind == 0 ? course.name(blend) : kind == 1 || kind == 4 ? ToolFacets.RISER : ToolFacets.BACK;
            ToolFacets.Label label = course.isFaceted()
                    ? facets.standIn(name, kind == 0 && blend.isRound() ? blend.tolerance() : 0)
                    : facets.label(name, surfaces.get(kind));
            for (int k = 1; k < rings.all().size(); k++) {
                List<Point> a = rings.all().get(k - 1);
                List<Point> b = rings.all().get(k);
                int next = (row + 1) % size;
                facets.quad(a.get(next), a.get(row), b.get(row), b.get(next), rings.isFlat(k, row), label);
            }
        }
        if (!course.isClosed()) {
            facets.cap(rings.all().get(0), false, first.capName());
            facets.cap(rings.all().get(rings.all().size() - 1), true, last.capName());
        }
        return course.isClosed() && roller.motion() == Roller.Motion.TURNS ? facets.simple() : facets.untangled();
    }

    String endName() {
        return course.name(blend) + END;
    }
}
