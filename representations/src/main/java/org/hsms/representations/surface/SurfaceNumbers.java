package org.hsms.representations.surface;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/** A surface as a row of doubles, the first of which tells its kind. They are stored, so a kind keeps its layout. */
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
            default -> throw new IllegalArgumentException("there is no surface of the kind " + kind);
        };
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
