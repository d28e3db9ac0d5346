package org.hsms.representations.approx;

import java.util.List;
import org.hsms.core.exact.Bounds;

/**
 * Running integrals of a density: alone, or also times x, y, z, xx, yy, zz, xy, yz and zx about the centre of a box.
 * Their bounds follow from the volume that is in doubt.
 */
public final class MomentSums {
    private final Polynomial density;
    private final Bounds box;
    private final V3 centre;
    private final int degree;
    private final double[] totals;
    private final double[] lost;
    private double gross;
    private double doubt;

    /** Everything that is added lies within the box. */
    public MomentSums(Polynomial density, Bounds box, boolean withMoments) {
        this.density = density;
        this.box = box;
        centre = V3.centreOf(box);
        degree = density.degree() + (withMoments ? 2 : 0);
        totals = new double[withMoments ? 10 : 1];
        lost = new double[totals.length];
    }

    /** The same integrals, from zero. */
    public MomentSums another() {
        return new MomentSums(density, box, totals.length > 1);
    }

    /** Whether both hold the same integrals. */
    public boolean isLike(MomentSums other) {
        return density.isSameAs(other.density) && box.equals(other.box) && totals.length == other.totals.length;
    }

    public Polynomial density() {
        return density;
    }

    public int degree() {
        return degree;
    }

    public V3 centre() {
        return centre;
    }

    public void add(V3 at, double volume) {
        add(at, volume, density.at(at));
    }

    /** Adds a volume that has another density than the polynomial's. */
    public void add(V3 at, double volume, double densityThere) {
        double mass = volume * densityThere;
        gross += Math.abs(volume);
        accumulate(0, mass);
        for (int axis = 0; axis < 3 && totals.length > 1; axis++) {
            double arm = at.get(axis) - centre.get(axis);
            accumulate(1 + axis, mass * arm);
            accumulate(4 + axis, mass * arm * arm);
            accumulate(7 + axis, mass * arm * (at.get((axis + 1) % 3) - centre.get((axis + 1) % 3)));
        }
    }

    /** Kahan's summation, so that the rounding does not grow with the number of terms. */
    private void accumulate(int index, double term) {
        double corrected = term - lost[index];
        double sum = totals[index] + corrected;
        lost[index] = (sum - totals[index]) - corrected;
        totals[index] = sum;
    }

    /** A cell that is in doubt counts half, and half of it is the doubt. */
    public void addBox(Bounds cell, boolean inDoubt) {
        V3 size = V3.halfOf(cell).times(2);
        double volume = size.x() * size.y() * size.z() * (inDoubt ? 0.5 : 1);
        doubt += inDoubt ? volume : 0;
        GaussLegendre.exactTo(degree)
                .overCube((u, v, w, weight) -> add(
                        new V3(cell.lowX() + u * size.x(), cell.lowY() + v * size.y(), cell.lowZ() + w * size.z()),
                        weight * volume));
    }

    public void addPolytope(Polytope cell, boolean inDoubt) {
        V3 apex = cell.walls().get(0).corners().get(0);
        double share = inDoubt ? 0.5 : 1;
        doubt += inDoubt ? Math.abs(cell.volume()) / 2 : 0;
        for (Polytope.Wall wall : cell.walls()) {
            addCone(apex, wall.corners(), share);
        }
    }

    /** The signed cone from an apex to a flat loop. */
    public void addCone(V3 apex, List<V3> loop, double share) {
        V3 a = loop.get(0);
        for (int i = 2; i < loop.size(); i++) {
            V3 b = loop.get(i - 1);
            V3 c = loop.get(i);
            double six = share * b.minus(a).cross(c.minus(a)).dot(a.minus(apex));
            if (degree == 0) {
                add(apex, six / 6);
            } else if (six != 0) {
                GaussLegendre.exactTo(degree + 2)
                        .overCube((u, v, w, weight) ->
                                add(apex.toward(a.toward(b.toward(c, u), v), w), weight * six * v * w * w));
            }
        }
    }

    /** A volume that may be wrongly counted or left out. */
    public void addDoubt(double volume) {
        doubt += volume;
    }

    public MomentSums merge(MomentSums other) {
        for (int i = 0; i < totals.length; i++) {
            accumulate(i, other.totals[i]);
        }
        gross += other.gross;
        doubt += other.doubt;
        return this;
    }

    public double total(int index) {
        return totals[index];
    }

    /** The bound on the total of any density that stays within {@code largestDensity}. */
    public double error(double largestDensity) {
        return largestDensity * (doubt + RoundingMargin.RELATIVE * gross);
    }

    public double error() {
        return error(density.largest(box));
    }

    /** No arm of a moment is longer. */
    public double radius() {
        return V3.halfOf(box).length();
    }
}
