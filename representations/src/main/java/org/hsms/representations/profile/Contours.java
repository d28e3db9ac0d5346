package org.hsms.representations.profile;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.BoxTree;

/** Closed chains of curves, and where a point lies among them. The tests of points are exact. */
public final class Contours {
    private final List<ProfileCurve> curves;
    private final BoxTree tree;
    private final Bounds bounds;

    public Contours(List<ProfileCurve> curves) {
        this.curves = curves;
        List<Bounds> boxes = curves.stream().map(ProfileCurve::bounds).toList();
        tree = new BoxTree(boxes.size(), boxes::get);
        bounds = boxes.stream().reduce(Bounds.EMPTY, Bounds::union);
    }

    public List<ProfileCurve> curves() {
        return curves;
    }

    public Bounds bounds() {
        return bounds;
    }

    /** The indexes of the curves whose boxes meet a box, in order. */
    public IntList near(Bounds box) {
        IntArrayList found = new IntArrayList();
        tree.search(box, null, found::add);
        found.sort(null);
        return found;
    }

    /** The greatest dot product of their points with a vector. */
    public double support(V3 way) {
        return curves.stream().mapToDouble(curve -> curve.support(way)).max().orElseThrow();
    }

    /** By the even-odd rule. A point on a curve may count either way. */
    public boolean surrounds(Point point) {
        return winding(point) % 2 != 0;
    }

    /** How often the polygon of the chords winds around a point, with each arc's circular segment added to that. */
    int winding(Point point) {
        Bounds at = Bounds.around(point);
        int[] sum = {0};
        if (bounds.meets(at)) {
            tree.search(at.with(0, at.lowX(), bounds.highX()), null, i -> sum[0] += winding(curves.get(i), point));
        }
        return sum[0];
    }

    private static int winding(ProfileCurve curve, Point point) {
        boolean startsAbove = Point.compareOn(1, curve.from(), point) > 0;
        boolean endsAbove = Point.compareOn(1, curve.to(), point) > 0;
        int turn = perturbedTurn(curve, point);
        int ofChord = startsAbove != endsAbove && (turn > 0) == endsAbove ? turn : 0;
        int sense = (int) Math.signum(curve.sweep());
        ExactCircle circle = curve.circle();
        return ofChord + (circle != null && turn != sense && circle.side(point) > 0 ? sense : 0);
    }

    /** Symbolic perturbation: a point on the chord counts as moved along x, and far less along y. */
    private static int perturbedTurn(ProfileCurve curve, Point point) {
        int turn = Point.turn(2, curve.from(), curve.to(), point);
        turn = turn != 0 ? turn : Point.compareOn(1, curve.from(), curve.to());
        return turn != 0 ? turn : Point.compareOn(0, curve.to(), curve.from());
    }

    /** Whether a point is on one of some curves. Two that run together there cancel, by the even-odd rule. */
    public static boolean bound(List<ProfileCurve> curves, Point point) {
        List<ProfileCurve> through =
                curves.stream().filter(curve -> holds(curve, point)).toList();
        return !through.isEmpty() && !(through.size() == 2 && runTogether(through.get(0), through.get(1), point));
    }

    private static boolean isEnd(ProfileCurve curve, Point point) {
        return Point.compare(curve.from(), point) == 0 || Point.compare(curve.to(), point) == 0;
    }

    private static boolean holds(ProfileCurve curve, Point point) {
        ExactCircle circle = curve.circle();
        return isEnd(curve, point)
                || (circle == null
                        ? point.isBetween(curve.from(), curve.to())
                        : (circle.side(point) == 0
                                && Point.turn(2, curve.from(), curve.to(), point) * curve.sweep() <= 0));
    }

    private static boolean runTogether(ProfileCurve a, ProfileCurve b, Point point) {
        ExactCircle first = a.circle();
        ExactCircle second = b.circle();
        if (isEnd(a, point) || isEnd(b, point)) {
            return false;
        }
        return (first != null && second != null)
                ? Point.compare(first.centre(), second.centre()) == 0
                : (first == null && second == null && Point.collinear(a.from(), a.to(), b.from()));
    }
}
