package org.hsms.representations.skin;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Vec4;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * A profile along straight runs, mitred at the corners, in a rotation-minimizing frame whose z points along the path.
 * A closed path that lies in no plane brings that frame back turned. What the profile's symmetry does not hide of that
 * turn is spread evenly along the path.
 */
public final class Sweeps {
    /** The cosine of the sharpest turn that a path may take. */
    private static final double REVERSAL = -0.999;

    /** Two unit directions whose sum is shorter than this have no mitre between them. */
    private static final double OPPOSITE = 1e-6;

    /** A twisting run is divided into bands of at most this many radians, whose waists lose 0.1% of the width. */
    private static final double TWIST_OF_A_BAND = Math.toRadians(5);

    /** The decimals of a section's unit axes, few enough that rounding leaves 0 and 1 as they are. */
    private static final int DECIMALS = 14;

    private final GeneratedShape.Sweep sweep;
    private final String path;
    private final int runs;
    private final boolean isClosed;
    private final List<V3> headings = new ArrayList<>();

    /** The frame's x axis on each run and, if the path is closed, on the first run again. */
    private final List<V3> across = new ArrayList<>();

    /** The images of a profile's x and y axes. */
    private record Axis(List<BigDecimal> entries) {
        static Axis of(V3 ideal) {
            return new Axis(ideal.toList().stream()
                    .map(value -> rounded(value, DECIMALS))
                    .toList());
        }

        /** The nearest to another that differs from this one exactly along a run, so that sides along it are flat. */
        Axis slid(V3 ideal, Vec4 run) {
            V3 way =
                    new V3(run.x().doubleValue(), run.y().doubleValue(), run.z().doubleValue());
            V3 own = new V3(
                    entries.get(0).doubleValue(),
                    entries.get(1).doubleValue(),
                    entries.get(2).doubleValue());
            BigDecimal share =
                    rounded(ideal.minus(own).dot(way) / way.dot(way), DECIMALS + (int) StrictMath.log10(way.length()));
            return new Axis(IntStream.range(0, 3)
                    .mapToObj(k -> entries.get(k).add(share.multiply(new BigDecimal(run.get(k)))))
                    .toList());
        }
    }

    private Sweeps(GeneratedShape.Sweep sweep, String path) {
        this.sweep = sweep;
        this.path = path;
        runs = sweep.path().size() - 1;
        isClosed = runs > 1 && sweep.path().get(0).equals(sweep.path().get(runs));
        V3 heading = V3.along(2);
        V3 right = V3.along(0);
        for (int k = 0; k < (isClosed ? runs + 1 : runs); k++) {
            V3 next = point(k % runs + 1).minus(point(k % runs)).unit();
            if (!(next.length() > 0) || (k > 0 && next.dot(heading) < REVERSAL)) {
                throw HsmsException.invalid(path + "/path/" + k, "the path stands still or turns straight back here");
            }
            V3 mitre = heading.plus(next);
            right = mitre.length() < OPPOSITE
                    ? right
                    : right.minus(mitre.times(2 * right.dot(next) / mitre.dot(mitre)));
            heading = next;
            headings.add(next);
            across.add(right);
        }
        if (isClosed && scale(0).compareTo(scale(runs)) != 0) {
            throw HsmsException.invalid(
                    path + "/scale", "the path is closed, so it must end at the scale it starts with");
        }
    }

    /** The path points to the sweep in the call. */
    public static Shape of(GeneratedShape.Sweep sweep, Faceting faceting, String path, Budget budget) {
        SectionProfile profile = SectionProfile.of(sweep.profile(), faceting, path + "/profile", budget);
        return new Sweeps(sweep, path).solid(profile, new RuledSkin(faceting.tolerance(), budget), budget);
    }

    private static BigDecimal rounded(double value, int decimals) {
        return BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
    }

    private V3 point(int index) {
        return V3.of(sweep.path().get(index));
    }

    private BigDecimal scale(int index) {
        List<BigDecimal> given = sweep.scale();
        return given.size() > 1 ? given.get(index) : between(BigDecimal.ONE, given.get(0), index, runs);
    }

    private static BigDecimal between(BigDecimal from, BigDecimal to, int done, int steps) {
        return done == steps
                ? to
                : from.add(to.subtract(from)
                        .multiply(BigDecimal.valueOf(done))
                        .divide(BigDecimal.valueOf(steps), MathContext.DECIMAL64));
    }

    private Shape solid(SectionProfile profile, RuledSkin skin, Budget budget) {
        V3 start = across.get(0);
        V3 back = across.get(across.size() - 1);
        double turned = isClosed ? StrictMath.atan2(start.cross(back).dot(headings.get(0)), start.dot(back)) : 0;
        Symmetry closing =
                Symmetry.nearest(profile.rings(), SurfaceTolerances.isNothing(turned, 1) ? 0 : turned, budget);
        double twist = SurfaceTolerances.isNothing(closing.radians() - turned, 1) ? 0 : closing.radians() - turned;
        double length = IntStream.range(0, runs)
                .mapToDouble(k -> point(k).distance(point(k + 1)))
                .sum();
        List<Contour.Run> curves =
                profile.rings().stream().flatMap(ring -> ring.runs().stream()).toList();
        List<Axis> axes = arms(0, 0, 0).stream().map(Axis::of).toList();
        SkinSection first = new SkinSection(profile.rings(), placement(0, 0, 1, axes));
        SkinSection below = first;
        double angle = 0;
        for (int run = 0; run < runs; run++) {
            double turn = twist * point(run).distance(point(run + 1)) / length;
            int bands = (int) Math.max(1, Math.ceil(Math.abs(turn) / TWIST_OF_A_BAND));
            checkRoom(run, angle, turn, profile.rings());
            for (int band = 1; band <= bands; band++) {
                budget.checkTime();
                List<V3> ideal = arms(run, (double) band / bands, angle + turn * band / bands);
                axes = twist != 0
                        ? ideal.stream().map(Axis::of).toList()
                        : List.of(
                                axes.get(0).slid(ideal.get(0), way(run)),
                                axes.get(1).slid(ideal.get(1), way(run)));
                boolean closes = isClosed && run + 1 == runs && band == bands;
                SkinSection above =
                        closes ? first : new SkinSection(profile.rings(), placement(run, band, bands, axes));
                String name = "run" + (run + 1) + (bands > 1 ? "." + band : "");
                for (Contour.Run curve : curves) {
                    RingPairing.Span end = closes ? closing.image(curve, budget) : RingPairing.Span.whole(curve);
                    skin.add(new RuledSkin.Link(
                            name, below.stretch(curve, 0, 1), above.stretch(end.run(), end.from(), end.to())));
                }
                below = above;
            }
            angle += turn;
        }
        double largest = IntStream.rangeClosed(0, runs)
                .mapToDouble(k -> scale(k).doubleValue())
                .max()
                .orElseThrow();
        return skin.solid(isClosed ? List.of() : List.of(first, below), largest * profile.doubt());
    }

    /** The direction of a run, in the smallest whole numbers. */
    private Vec4 way(int run) {
        Vec4 way = Point.of(sweep.path().get(run))
                .exact()
                .towards(Point.of(sweep.path().get(run + 1)).exact());
        return new Vec4(way.x(), way.y(), way.z(), BigInteger.ZERO).reduced();
    }

    /** Where the profile's two axes point at a share of a run, slid along it from the one mitre toward the other. */
    private List<V3> arms(int run, double share, double angle) {
        V3 heading = headings.get(run);
        V3 entry = heading.plus(run > 0 ? headings.get(run - 1) : isClosed ? headings.get(runs - 1) : heading);
        V3 exit = heading.plus(run + 1 < headings.size() ? headings.get(run + 1) : heading);
        V3 slant = entry.times((1 - share) / entry.dot(heading)).plus(exit.times(share / exit.dot(heading)));
        V3 right = Axes.turned(across.get(run), heading, angle);
        return Stream.of(right, heading.cross(right))
                .map(arm -> arm.minus(heading.times(arm.dot(slant))))
                .toList();
    }

    private Affine placement(int run, int band, int bands, List<Axis> axes) {
        BigDecimal scale = between(scale(run), scale(run + 1), band, bands);
        List<BigDecimal> rows = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            BigDecimal from = sweep.path().get(run).toList().get(k);
            BigDecimal to = sweep.path().get(run + 1).toList().get(k);
            Collections.addAll(
                    rows,
                    axes.get(0).entries.get(k).multiply(scale),
                    axes.get(1).entries.get(k).multiply(scale),
                    BigDecimal.ZERO,
                    between(from, to, band, bands));
        }
        return Affine.of(rows);
    }

    /** Where the mitres of a closed path cross, its inner wall could turn inside out and leave a hole not meant. */
    private void checkRoom(int run, double angle, double turn, List<Contour> rings) {
        List<V3> start = arms(run, 0, angle);
        List<V3> end = arms(run, 1, angle + turn);
        IntToDoubleFunction lost = axis -> start.get(axis)
                .times(scale(run).doubleValue())
                .minus(end.get(axis).times(scale(run + 1).doubleValue()))
                .dot(headings.get(run));
        V3 slope = new V3(lost.applyAsDouble(0), lost.applyAsDouble(1), 0);
        double needed = !isClosed
                ? 0
                : rings.stream()
                        .flatMap(ring -> ring.samples().stream())
                        .mapToDouble(slope::dot)
                        .max()
                        .orElseThrow();
        double length = point(run).distance(point(run + 1));
        if (needed > length && !SurfaceTolerances.isNothing(needed - length, length)) {
            throw HsmsException.invalid(
                    path + "/path/" + run,
                    "the path cannot close: the run from here is " + (float) length + " long, and its two mitres take "
                            + (float) needed);
        }
    }
}
