package org.hsms.representations.surface;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsCurve;
import org.hsms.representations.spline.NurbsSurface;
import org.jspecify.annotations.Nullable;

/** A surface or an edge as a row of doubles, led by its kind. They are stored, so a kind keeps its layout. */
public final class SurfaceNumbers {
    private final DoubleArrayList numbers = new DoubleArrayList();
    private int next;

    private SurfaceNumbers() {}

    public static double[] of(Surface surface) {
        return new SurfaceNumbers().put(surface).numbers.toDoubleArray();
    }

    /**
     * The surface that some numbers stand for.
     *
     * @throws IllegalArgumentException if they are none
     */
    public static Surface read(double[] numbers) {
        SurfaceNumbers in = new SurfaceNumbers().put(numbers);
        Surface surface = in.surface();
        if (in.next != numbers.length) {
            throw new IllegalArgumentException("a surface has numbers left over");
        }
        return surface;
    }

    public static double[] ofEdge(StoredEdge edge) {
        return new SurfaceNumbers()
                .put(edge.curve())
                .put(edge.start())
                .put(edge.end())
                .numbers
                .toDoubleArray();
    }

    /** Like {@link #read}. */
    public static StoredEdge readEdge(double[] numbers) {
        SurfaceNumbers in = new SurfaceNumbers().put(numbers);
        StoredEdge edge = new StoredEdge(in.curve(), in.vector(), in.vector());
        if (in.next != numbers.length) {
            throw new IllegalArgumentException("an edge has numbers left over");
        }
        return edge;
    }

    private SurfaceNumbers put(Surface surface) {
        if (surface instanceof Flat s) {
            return put(1).put(s.normal()).put(s.offset());
        } else if (surface instanceof Cylindrical s) {
            return put(2).put(s.origin()).put(s.axis()).put(s.radius());
        } else if (surface instanceof Conical s) {
            return put(3).put(s.apex()).put(s.axis()).put(s.halfAngle());
        } else if (surface instanceof Spherical s) {
            return put(4).put(s.centre()).put(s.radius());
        } else if (surface instanceof Toroidal s) {
            return put(5).put(s.centre()).put(s.axis()).put(s.major(), s.minor());
        } else if (surface instanceof Stretched s) {
            ApproxAffine map = s.map();
            return put(6).put(s.own())
                    .put(map.rowX())
                    .put(map.rowY())
                    .put(map.rowZ())
                    .put(map.shift());
        } else if (surface instanceof Tube s) {
            return put(7).put(s.spine()).put(s.radius());
        } else if (surface instanceof SplineSurface s) {
            NurbsSurface nurbs = s.nurbs();
            return put(10).put(nurbs.u())
                    .put(nurbs.v())
                    .put(nurbs.points(), nurbs.weights())
                    .put(s.offset());
        } else if (surface instanceof Helicoid s) {
            Screw screw = s.screw();
            return put(11).put(screw.origin())
                    .put(screw.axis())
                    .put(screw.spoke())
                    .put(screw.lead())
                    .put(s.generatrix().rail());
        } else if (surface instanceof Bicubic s) {
            put(9);
            s.net().forEach(this::put);
            return this;
        }
        Ruled ruled = (Ruled) surface;
        return put(8).put(ruled.first()).put(ruled.second());
    }

    private Surface surface() {
        int kind = (int) real();
        return switch (kind) {
            case 1 -> new Flat(vector(), real());
            case 2 -> new Cylindrical(vector(), vector(), real());
            case 3 -> new Conical(vector(), vector(), real());
            case 4 -> new Spherical(vector(), real());
            case 5 -> new Toroidal(vector(), vector(), real(), real());
            case 6 -> new Stretched(surface(), new ApproxAffine(vector(), vector(), vector(), vector()));
            case 7 -> new Tube(spline(), real());
            case 8 -> new Ruled(spline(), spline());
            case 9 ->
                new Bicubic(
                        Stream.generate(this::vector).limit(Bicubic.CONTROLS).toList());
            case 10 -> new SplineSurface(nurbsSurface(), real());
            case 11 -> new Helicoid(new Screw(vector(), vector(), vector(), real()), new Generatrix(rail()));
            default -> throw new IllegalArgumentException("there is no surface of the kind " + kind);
        };
    }

    /** It is led by its sweep, which is 0 for a line. */
    private SurfaceNumbers put(Rail rail) {
        return rail instanceof Rail.Arc arc
                ? put(arc.sweep()).put(arc.centre()).put(arc.u()).put(arc.v())
                : put(0).put(((Rail.Line) rail).from()).put(((Rail.Line) rail).to());
    }

    private Rail rail() {
        double sweep = real();
        return sweep == 0 ? new Rail.Line(vector(), vector()) : new Rail.Arc(vector(), vector(), vector(), sweep);
    }

    private SurfaceNumbers put(Curve curve) {
        if (curve instanceof Curve.Line c) {
            return put(1).put(c.from()).put(c.to());
        } else if (curve instanceof Curve.Arc c) {
            return put(2).put(c.centre()).put(c.axis()).put(c.start()).put(c.sweep());
        } else if (curve instanceof Curve.Ellipse c) {
            return put(3).put(c.centre()).put(c.major()).put(c.minor()).put(c.start(), c.sweep());
        } else if (curve instanceof Curve.Freeform c) {
            return put(4).put(c.spline());
        }
        NurbsCurve nurbs = ((Curve.Nurbs) curve).spline();
        return put(5).put(nurbs.knots()).put(nurbs.points(), nurbs.weights());
    }

    private Curve curve() {
        int kind = (int) real();
        return switch (kind) {
            case 1 -> new Curve.Line(vector(), vector());
            case 2 -> new Curve.Arc(vector(), vector(), vector(), real());
            case 3 -> new Curve.Ellipse(vector(), vector(), vector(), real(), real());
            case 4 -> new Curve.Freeform(spline());
            case 5 -> new Curve.Nurbs(nurbsCurve());
            default -> throw new IllegalArgumentException("there is no curve of the kind " + kind);
        };
    }

    private NurbsCurve nurbsCurve() {
        Knots knots = knots();
        return new NurbsCurve(knots, vectors(knots.count()), weights(knots.count()));
    }

    private NurbsSurface nurbsSurface() {
        Knots u = knots();
        Knots v = knots();
        long count = (long) u.count() * v.count();
        return new NurbsSurface(u, v, vectors(count), weights(count));
    }

    private SurfaceNumbers put(Knots knots) {
        return put(knots.degree(), knots.values().length).put(knots.values());
    }

    private Knots knots() {
        return new Knots((int) real(), reals((long) real()));
    }

    /** Weights that are all 1 are left out. */
    private SurfaceNumbers put(List<V3> points, double[] weights) {
        points.forEach(this::put);
        return Arrays.stream(weights).allMatch(weight -> weight == 1) ? put(0) : put(1).put(weights);
    }

    private double @Nullable [] weights(long count) {
        return real() == 0 ? null : reals(count);
    }

    private List<V3> vectors(long count) {
        return Stream.generate(this::vector).limit(count).toList();
    }

    private double[] reals(long count) {
        return DoubleStream.generate(this::real).limit(count).toArray();
    }

    private SurfaceNumbers put(Spline spline) {
        put(spline.spans());
        for (int i = 0; i <= spline.spans(); i++) {
            put(spline.knots().get(i))
                    .put(spline.points().get(i))
                    .put(spline.velocities().get(i));
        }
        return this;
    }

    private Spline spline() {
        List<Double> knots = new ArrayList<>();
        List<V3> points = new ArrayList<>();
        List<V3> velocities = new ArrayList<>();
        for (int left = (int) real(); left >= 0; left--) {
            knots.add(real());
            points.add(vector());
            velocities.add(vector());
        }
        return new Spline(List.copyOf(knots), List.copyOf(points), List.copyOf(velocities));
    }

    private SurfaceNumbers put(V3 vector) {
        return put(vector.x(), vector.y(), vector.z());
    }

    private V3 vector() {
        return new V3(real(), real(), real());
    }

    private SurfaceNumbers put(double... reals) {
        numbers.addElements(numbers.size(), reals);
        return this;
    }

    private double real() {
        if (next == numbers.size()) {
            throw new IllegalArgumentException("a surface has too few numbers");
        }
        return numbers.getDouble(next++);
    }
}
