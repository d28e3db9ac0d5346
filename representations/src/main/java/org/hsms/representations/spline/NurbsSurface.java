package org.hsms.representations.spline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/** A rational B-spline surface. Control point (i, j), with i along u, has the index {@code i * v.count() + j}. */
public final class NurbsSurface {
    /** A point with its partial derivatives. The second ones are zero unless they were asked for. */
    public record Jet(V3 point, V3 du, V3 dv, V3 duu, V3 duv, V3 dvv) {}

    /** Below this share of the size squared, the area that the derivatives span gives no direction: a pole. */
    private static final double DEGENERATE_AREA = 1e-10;
    /** The share of the way to the middle at which a pole's normal is first sought. */
    private static final double BESIDE_POLE = 1e-8;

    private final Knots u;
    private final Knots v;
    private final ControlNet net;
    private final boolean closedU;
    private final boolean closedV;
    private volatile @Nullable SurfaceSearch search;

    /** @param weights null if the surface is not rational */
    public NurbsSurface(Knots u, Knots v, List<V3> points, double @Nullable [] weights) {
        this(u, v, new ControlNet((long) u.count() * v.count(), points, weights));
    }

    private NurbsSurface(Knots u, Knots v, ControlNet net) {
        this.u = u;
        this.v = v;
        this.net = net;
        double gap = ControlNet.CLOSING_GAP * net.size;
        this.closedU =
                Arrays.stream(v.samples(2, 4)).allMatch(t -> at(u.start(), t).distance(at(u.end(), t)) <= gap);
        this.closedV =
                Arrays.stream(u.samples(2, 4)).allMatch(t -> at(t, v.start()).distance(at(t, v.end())) <= gap);
    }

    /** The curve, along u, moved by v times a direction, for v between two rising values. */
    public static NurbsSurface extruded(NurbsCurve curve, V3 direction, double from, double to) {
        List<V3> points = curve.points().stream()
                .flatMap(point -> Stream.of(point.plus(direction.times(from)), point.plus(direction.times(to))))
                .toList();
        double[] weights = Arrays.stream(curve.weights())
                .flatMap(w -> DoubleStream.of(w, w))
                .toArray();
        return new NurbsSurface(curve.knots(), new Knots(1, from, from, to, to), points, weights);
    }

    /** The curve, along v, turned fully about an axis; u runs from 0 to 2 pi as in {@link NurbsCurve#arc}. */
    public static NurbsSurface revolved(NurbsCurve curve, V3 origin, V3 direction) {
        V3 axis = direction.unit();
        NurbsCurve turn = NurbsCurve.arc(V3.ZERO, V3.along(0), V3.along(1), 0, 2 * Math.PI);
        List<V3> points = new ArrayList<>();
        for (V3 spoke : turn.points()) {
            for (V3 point : curve.points()) {
                V3 foot = origin.plus(axis.times(point.minus(origin).dot(axis)));
                V3 radial = point.minus(foot);
                points.add(foot.plus(radial.times(Math.rint(spoke.x())))
                        .plus(axis.cross(radial).times(Math.rint(spoke.y()))));
            }
        }
        double[] weights = Arrays.stream(turn.weights())
                .flatMap(outer -> Arrays.stream(curve.weights()).map(inner -> outer * inner))
                .toArray();
        return new NurbsSurface(turn.knots(), curve.knots(), points, weights);
    }

    public Knots u() {
        return u;
    }

    public Knots v() {
        return v;
    }

    public List<V3> points() {
        return net.points;
    }

    public double[] weights() {
        return net.weights.clone();
    }

    public boolean rational() {
        return net.rational;
    }

    /** The diagonal of the control points' box. */
    public double size() {
        return net.size;
    }

    public boolean closedU() {
        return closedU;
    }

    public boolean closedV() {
        return closedV;
    }

    public V3 at(Uv place) {
        return at(place.u(), place.v());
    }

    public V3 at(double s, double t) {
        double[] sums = sums(s, t, 0);
        return ControlNet.vector(sums, 0).times(1 / sums[3]);
    }

    /** The derivatives up to an order, which is 1 or 2. */
    public Jet jet(double s, double t, int order) {
        double[] sums = sums(s, t, order);
        double inverse = 1 / sums[3];
        V3 point = ControlNet.vector(sums, 0).times(inverse);
        double wu = sums[7];
        double wv = sums[11];
        V3 du = reduced(sums, 1, point).times(inverse);
        V3 dv = reduced(sums, 2, point).times(inverse);
        if (order < 2) {
            return new Jet(point, du, dv, V3.ZERO, V3.ZERO, V3.ZERO);
        }
        return new Jet(
                point,
                du,
                dv,
                reduced(sums, 3, point).minus(du.times(2 * wu)).times(inverse),
                reduced(sums, 4, point).minus(du.times(wv)).minus(dv.times(wu)).times(inverse),
                reduced(sums, 5, point).minus(dv.times(2 * wv)).times(inverse));
    }

    private static V3 reduced(double[] sums, int index, V3 point) {
        return ControlNet.vector(sums, index).minus(point.times(sums[4 * index + 3]));
    }

    /** The homogeneous point and its derivatives, in the order of a jet. */
    private double[] sums(double anyS, double anyT, int order) {
        double s = closedU ? u.wrap(anyS) : anyS;
        double t = closedV ? v.wrap(anyT) : anyT;
        int spanU = u.span(s);
        int spanV = v.span(t);
        double[] basisU = u.basis(spanU, s, order);
        double[] basisV = v.basis(spanV, t, order);
        int rows = u.degree() + 1;
        int columns = v.degree() + 1;
        double[] sums = new double[2 * (order + 1) * (order + 2)];
        double[] row = new double[4];
        for (int i = 0; i < rows; i++) {
            int first = (spanU - rows + 1 + i) * v.count() + spanV - columns + 1;
            for (int inV = 0; inV <= order; inV++) {
                net.combine(first, basisV, inV * columns, columns, row, 0);
                for (int total = inV; total <= order; total++) {
                    double factor = basisU[(total - inV) * rows + i];
                    int at = 4 * (total * (total + 1) / 2 + inV);
                    sums[at] += factor * row[0];
                    sums[at + 1] += factor * row[1];
                    sums[at + 2] += factor * row[2];
                    sums[at + 3] += factor * row[3];
                }
            }
        }
        return sums;
    }

    /** The unit normal along {@code du x dv}; at a pole, its limit from inside. Zero if the surface has no area. */
    public V3 normal(double s, double t) {
        double towardU = closedU ? 0 : u.start() + u.length() / 2 - s;
        double towardV = closedV ? 0 : v.start() + v.length() / 2 - t;
        V3 across = V3.ZERO;
        for (double share = 0; share < 1; share = Math.max(BESIDE_POLE, 30 * share)) {
            Jet jet = jet(s + share * towardU, t + share * towardV, 1);
            across = jet.du().cross(jet.dv());
            if (!isPole(jet)) {
                break;
            }
        }
        return across.length() > 0 ? across.unit() : across;
    }

    /** Whether the derivatives span too little area to give a normal. */
    public boolean isPole(Jet jet) {
        return !(jet.du().cross(jet.dv()).length() * u.length() * v.length() > DEGENERATE_AREA * net.size * net.size);
    }

    /** The parameters, within their ranges, of the surface's nearest point. */
    public Uv nearest(V3 target) {
        SurfaceSearch known = search;
        if (known == null) {
            known = new SurfaceSearch(this);
            search = known;
        }
        Uv found = known.nearest(target);
        return new Uv(u.wrap(found.u()), v.wrap(found.v()));
    }

    /** The nearest point's parameters downhill from a guess. Where the surface is closed they may leave the range. */
    public Uv nearest(V3 target, Uv guess) {
        return SurfaceSearch.descend(this, target, guess, 0);
    }

    /** The same, on the surface continued beyond its open borders by a share of each range. */
    public Uv nearest(V3 target, Uv guess, double beyond) {
        return SurfaceSearch.descend(this, target, guess, beyond);
    }

    /** The isoparametric curve that runs along v at one value of u. */
    public NurbsCurve curveAtU(double s) {
        double within = closedU ? u.wrap(s) : s;
        int span = u.span(within);
        double[] basis = u.basis(span, within, 0);
        double[] homogeneous = new double[4 * v.count()];
        for (int i = 0; i < basis.length; i++) {
            for (int k = 0; k < homogeneous.length; k++) {
                homogeneous[k] += basis[i] * net.homogeneous[(span - u.degree() + i) * homogeneous.length + k];
            }
        }
        return new NurbsCurve(v, ControlNet.ofHomogeneous(homogeneous, net.rational));
    }

    /** The surface with u and v exchanged, which turns its normal over. */
    public NurbsSurface transposed() {
        return new NurbsSurface(v, u, net.rearranged(i -> i % u.count() * v.count() + i / u.count()));
    }

    /** The image under a map, which must be affine. */
    public NurbsSurface mapped(UnaryOperator<V3> affine) {
        return new NurbsSurface(u, v, net.mapped(affine));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof NurbsSurface that && net.equals(that.net) && u.equals(that.u) && v.equals(that.v));
    }

    @Override
    public int hashCode() {
        return net.hashCode();
    }
}
