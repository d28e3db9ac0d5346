package org.hsms.representations.drawing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hsms.representations.approx.V3;
import org.hsms.representations.drawing.CurveSpan.Sample;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsCurve;
import org.jspecify.annotations.Nullable;

/**
 * Draws lines, arcs and splines under a map, and gives them back as lines and arcs. Those stay true. Any other curve is
 * fitted within a tolerance, which holds after the map.
 */
public final class Pen {
    /** The cosine of the sharpest corner that counts as smooth, about 3°. A font's whole numbers leave such kinks. */
    private static final double SMOOTH = 0.9986;

    /** A true arc that turns less cannot be told from a line by its three points. */
    static final double LEAST_SWEEP = 4e-6;

    /** An arc that turns more is halved, since three points tell its circle badly if two are close. */
    static final double WIDEST_SWEEP = 1.5 * Math.PI;

    /** Two points are one within this share of their distance from the origin. */
    private static final double SAME_POINT = 1e-10;

    /** A tangent within this angle of an axis lies along it. */
    private static final double ALONG_AXIS = 1e-7;

    /** A run is fitted in parts of about so many samples, which bounds the memory that one curve takes. */
    private static final int LONGEST_RUN = 4096;

    private static final int SAMPLE_BYTES = 120;

    private final PlaneMap map;
    private final double tolerance;
    private final CurveCount count;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<List<PathSegment>> paths = new ArrayList<>();
    private long sampled;
    private V3 start = V3.ZERO;
    private V3 at = V3.ZERO;

    /** A line or an arc, if it is one, and its samples if it was drawn as a spline. */
    private record Piece(@Nullable PathSegment exact, List<Sample> samples) {
        V3 startTangent() {
            return exact == null ? samples.get(0).tangent() : exact.startTangent();
        }

        V3 endTangent() {
            return exact == null ? samples.get(samples.size() - 1).tangent() : exact.endTangent();
        }
    }

    public Pen(PlaneMap map, double tolerance, CurveCount count) {
        this.map = map;
        this.tolerance = tolerance;
        this.count = count;
    }

    /** Begins a new path. */
    public void moveTo(V3 point) {
        finishPath();
        start = placed(point);
        at = start;
    }

    public void lineTo(V3 point) {
        add(PathSegment.line(at, placed(point)), List.of());
    }

    /** A circular arc that turns to the left by an angle, or to the right if that is negative. */
    public void arcTo(V3 from, V3 to, double sweep) {
        if (Math.abs(sweep) < LEAST_SWEEP || areSame(from, to)) {
            lineTo(to);
        } else if (Math.abs(sweep) > WIDEST_SWEEP) {
            V3 middle = new PathSegment(from, to, sweep).middle();
            arcTo(from, middle, sweep / 2);
            arcTo(middle, to, sweep / 2);
        } else if (map.isSimilarity()) {
            add(new PathSegment(at, placed(to), sweep * Math.signum(map.determinant())), List.of());
        } else {
            V3 arm = to.minus(from)
                    .times(-0.5)
                    .minus(PathSegment.leftOf(to.minus(from)).times(0.5 / StrictMath.tan(sweep / 2)));
            ellipse(from.minus(arm), arm, PathSegment.leftOf(arm), 0, sweep);
        }
    }

    /** Goes along {@code centre + x cos a + y sin a}, from where the pen is, through at most a whole turn. */
    public void ellipse(V3 centre, V3 x, V3 y, double from, double sweep) {
        if (Math.abs(sweep) < LEAST_SWEEP) {
            lineTo(centre.plus(x.times(StrictMath.cos(from + sweep))).plus(y.times(StrictMath.sin(from + sweep))));
            return;
        }
        double sense = Math.signum(sweep);
        V3 first = x.times(StrictMath.cos(from)).plus(y.times(StrictMath.sin(from)));
        V3 onward = y.times(StrictMath.cos(from)).minus(x.times(StrictMath.sin(from)));
        spline(NurbsCurve.arc(centre, first, onward.times(sense), 0, Math.abs(sweep)));
    }

    /** Draws a whole circle as a path of its own. */
    public void circle(V3 centre, double radius) {
        List<PathSegment> halves = PathSegment.circle(centre, radius);
        moveTo(halves.get(0).from());
        halves.forEach(half -> arcTo(half.from(), half.to(), half.sweep()));
    }

    /** A Bézier curve, whose first point is where the pen is. */
    public void bezier(V3... points) {
        double[] knots = new double[2 * points.length];
        Arrays.fill(knots, points.length, knots.length, 1);
        spline(new NurbsCurve(new Knots(points.length - 1, knots), List.of(points), null));
    }

    /** A curve that starts where the pen is. */
    public void spline(NurbsCurve given) {
        NurbsCurve curve = given.mapped(this::placed);
        double[] breaks = curve.knots().breaks();
        for (int i = 1; i < breaks.length; i++) {
            count.budget().checkTime();
            CurveSpan span = new CurveSpan(curve, breaks[i - 1], breaks[i], tolerance, count.budget());
            List<Sample> samples = span.samples();
            sampled += samples.size();
            count.budget().reserve((double) SAMPLE_BYTES * sampled);
            Optional<PathSegment> exact = span.asSegment();
            if (exact.isPresent()) {
                add(new PathSegment(at, exact.get().to(), exact.get().sweep()), samples);
            } else if (!samples.stream().allMatch(sample -> areSame(sample.point(), at))) {
                count.add(1);
                samples.set(0, new Sample(at, samples.get(0).tangent()));
                pieces.add(new Piece(null, samples));
                at = samples.get(samples.size() - 1).point();
            }
        }
    }

    /**
     * Goes straight back to the start of the path, and begins another there. A curve that misses the start only by the
     * rounding of a file's relative steps is taken to end there, which spares a sliver of a wall.
     */
    public void close() {
        PathSegment last = pieces.isEmpty() ? null : pieces.get(pieces.size() - 1).exact;
        boolean endsCurved = !pieces.isEmpty() && (last == null || last.sweep() != 0);
        if (!endsCurved || at.distance(start) > tolerance) {
            add(PathSegment.line(at, start), List.of());
        }
        at = start;
        finishPath();
    }

    /** All that was drawn. A path that is closed ends exactly where it starts. */
    public List<List<PathSegment>> paths() {
        finishPath();
        return paths;
    }

    private V3 placed(V3 point) {
        V3 image = map.point(point);
        count.budget().checkReach(Double.isNaN(image.length()) ? Double.POSITIVE_INFINITY : image.length());
        return image;
    }

    private boolean areSame(V3 a, V3 b) {
        return a.distance(b) <= SAME_POINT * Math.max(a.length(), b.length());
    }

    private void add(PathSegment segment, List<Sample> samples) {
        count.add(1);
        if (!areSame(segment.from(), segment.to())) {
            pieces.add(new Piece(segment, samples));
            at = segment.to();
        }
    }

    private void finishPath() {
        if (pieces.isEmpty()) {
            return;
        }
        boolean isClosed = areSame(at, start);
        List<PathSegment> path = new ArrayList<>(Optional.of(pieces)
                .filter(all -> isClosed)
                .flatMap(all -> asCircle())
                .orElseGet(() -> fitted(isClosed)));
        path.removeIf(segment -> segment.chord().length() == 0);
        if (isClosed && !path.isEmpty()) {
            PathSegment last = path.remove(path.size() - 1);
            path.add(new PathSegment(
                    last.from(), path.isEmpty() ? last.from() : path.get(0).from(), last.sweep()));
        }
        if (path.size() > (isClosed ? 1 : 0)) {
            paths.add(path);
        }
        pieces.clear();
        sampled = 0;
    }

    /** Splines that together go once around one circle are that circle, and not arcs that each round another way. */
    private Optional<List<PathSegment>> asCircle() {
        if (pieces.size() < 3 || pieces.stream().anyMatch(piece -> piece.samples.isEmpty())) {
            return Optional.empty();
        }
        V3 first = pieces.get(0).samples.get(0).point();
        V3 a = pieces.get(pieces.size() / 3).samples.get(0).point().minus(first);
        V3 b = pieces.get(2 * pieces.size() / 3).samples.get(0).point().minus(first);
        V3 arm = PathSegment.leftOf(a.times(b.dot(b)).minus(b.times(a.dot(a))))
                .times(0.5 / a.cross(b).z());
        V3 centre = first.plus(arm);
        double most = 2 * CurveSpan.ROUND_SHARE * arm.length();
        double turn = 0;
        V3 before = first;
        for (Piece piece : pieces) {
            for (Sample sample : piece.samples) {
                if (!(Math.abs(sample.point().distance(centre) - arm.length()) <= most)) {
                    return Optional.empty();
                }
                turn += PathSegment.angle(before.minus(centre), sample.point().minus(centre));
                before = sample.point();
            }
        }
        long turns = Math.round(turn / (2 * Math.PI));
        return Optional.of(PathSegment.circle(centre, arm.length()).stream()
                        .map(half -> new PathSegment(half.from(), half.to(), turns * half.sweep()))
                        .toList())
                .filter(halves -> Math.abs(turns) == 1);
    }

    /** A run of splines ends at a corner, and also where it touches its box, so that the box stays exact. */
    private List<PathSegment> fitted(boolean isClosed) {
        List<PathSegment> path = new ArrayList<>();
        List<Sample> run = new ArrayList<>();
        for (int i = 0; i < pieces.size(); i++) {
            Piece piece = pieces.get(i);
            if (piece.exact != null) {
                path.add(piece.exact);
                continue;
            }
            Piece before = pieces.get((i + pieces.size() - 1) % pieces.size());
            Piece after = pieces.get((i + 1) % pieces.size());
            boolean isLast = i + 1 == pieces.size();
            Optional<V3> first = shared(before, piece).filter(way -> isClosed || !path.isEmpty());
            Optional<V3> last = shared(piece, after).filter(way -> isClosed || !isLast);
            if (run.isEmpty()) {
                run.add(new Sample(piece.samples.get(0).point(), first.orElse(piece.startTangent())));
            }
            run.addAll(piece.samples.subList(1, piece.samples.size() - 1));
            V3 way = last.orElse(piece.endTangent());
            run.add(new Sample(piece.samples.get(piece.samples.size() - 1).point(), way));
            if (isLast || last.isEmpty() || after.exact != null || isAlongAxis(way) || run.size() > LONGEST_RUN) {
                List<PathSegment> arcs = Biarcs.fit(run, tolerance, count.budget());
                count.add(arcs.size() - 1);
                path.addAll(arcs);
                run.clear();
            }
        }
        return path;
    }

    private static boolean isAlongAxis(V3 way) {
        return Math.min(Math.abs(way.x()), Math.abs(way.y())) <= ALONG_AXIS;
    }

    /** The one tangent of a smooth joint. A line or an arc cannot give way, so it is theirs. */
    private static Optional<V3> shared(Piece before, Piece after) {
        V3 in = before.endTangent();
        V3 out = after.startTangent();
        if (in.dot(out) < SMOOTH) {
            return Optional.empty();
        } else if (before.exact != null || after.exact != null) {
            return Optional.of(before.exact != null ? in : out);
        }
        V3 way = isAlongAxis(in) ? in : isAlongAxis(out) ? out : in.plus(out).unit();
        return Optional.of(isAlongAxis(way) ? new V3(Math.rint(way.x()), Math.rint(way.y()), 0) : way);
    }
}
