package org.hsms.representations.surface;

import org.hsms.representations.approx.V3;

/**
 * A short text that equal surfaces share, whichever features made them and whenever they were. It is the type and a
 * hash of the parameters in a normal form, rounded to about a millionth.
 */
public final class SurfaceKey {
    /** No round number of millimetres falls near a step between two rounded values. */
    private static final double STEPS_PER_UNIT = 0x1p19 * Math.E;

    private static final double STEP_PHASE = 1 / Math.PI;

    /** An axis is turned to the side of this direction, which no axis of a real part is square to. */
    private static final V3 FORWARD = new V3(1, Math.E, Math.PI);

    /** 2⁶⁴ over the golden ratio, for Fibonacci hashing. */
    private static final long SCATTER = 0x9E3779B97F4A7C15L;

    private static final int BITS = 41;

    private SurfaceKey() {}

    public static String of(Surface surface) {
        long hash = 0;
        for (double number : SurfaceNumbers.of(inNormalForm(surface))) {
            hash = (Long.rotateLeft(hash, Integer.SIZE) + (long) Math.floor(number * STEPS_PER_UNIT + STEP_PHASE))
                    * SCATTER;
        }
        return surface.type() + " " + Long.toString(hash >>> (Long.SIZE - BITS), Character.MAX_RADIX);
    }

    /** The other kinds have one form already, or are shared only by the facets of one feature. */
    private static Surface inNormalForm(Surface surface) {
        if (surface instanceof Flat flat) {
            return Flat.through(flat.project(V3.ZERO), forward(flat.normal()));
        } else if (surface instanceof Cylindrical cylinder) {
            return new Cylindrical(
                    Axes.across(cylinder.origin(), cylinder.axis()), forward(cylinder.axis()), cylinder.radius());
        } else if (surface instanceof Toroidal torus) {
            return new Toroidal(torus.centre(), forward(torus.axis()), torus.major(), torus.minor());
        }
        return surface;
    }

    private static V3 forward(V3 axis) {
        return axis.dot(FORWARD) < 0 ? axis.times(-1) : axis;
    }
}
