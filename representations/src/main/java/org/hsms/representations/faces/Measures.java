package org.hsms.representations.faces;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.approx.V3;

/**
 * Area, volume and moments, as integrals over the true faces. Their errors hold those of the quadrature, the slits
 * where faces fail to close, the faces that only stand in for their surfaces, and the doubts.
 */
public final class Measures {
    /** A sphere's area grows by under so many times its root, for each unit of its radius. */
    private static final double GROWTH = 8;

    private final TrueFaces solid;
    private final List<Doubt> doubts;
    private final List<SurfacePart> parts;
    private final Bounded area;
    private final Bounded volume;

    /** The truth lies within the error of the value. An infinite error is no bound. */
    public record Bounded(double value, double error) {}

    /** For a solid of which only its faces are known. */
    public Measures(TrueFaces solid, List<Doubt> doubts, Budget budget) {
        this(solid, doubts, Double.POSITIVE_INFINITY, budget);
    }

    /**
     * @param doubts all that are known of the solid
     * @param skin bounds the volume between the facets and the true solid. A volume beyond that has an error to match.
     */
    public Measures(TrueFaces solid, List<Doubt> doubts, double skin, Budget budget) {
        this.solid = solid;
        this.doubts = doubts;
        budget.stage("measuring");
        Forks.each(
                solid.layout().chains().size(),
                i -> solid.layout().chains().get(i).geometry(),
                budget);
        parts = solid.layout().groups().stream()
                .flatMap(face -> face.parts().stream())
                .toList();
        List<Flux> fluxes = Forks.map(parts, part -> part.flux(budget), budget);
        solid.layout().cache().markComplete();
        Bounds box = solid.snapshot().bounds();
        V3 centre = box.isEmpty() ? V3.ZERO : V3.centreOf(box);
        double diameter = box.isEmpty() ? 0 : 2 * V3.halfOf(box).length();
        double loose = fluxes.stream().mapToDouble(Flux::error).sum()
                + solid.layout().chains().stream()
                        .mapToDouble(chain -> chain.geometry().gap())
                        .sum()
                + fluxes.stream().map(Flux::vector).reduce(V3.ZERO, V3::plus).length();
        double enclosed =
                fluxes.stream().mapToDouble(flux -> flux.momentAbout(centre)).sum() / 3;
        double error = loose * diameter
                + doubts.stream().mapToDouble(Doubt::volume).sum()
                + overFaces(face -> Math.abs(face.area(budget)) * offset(face));
        double fromFacets = Math.abs(enclosed - solid.layout().grouping().volume(centre));
        boolean isWithinTheSkin = fromFacets <= skin + error;
        volume = new Bounded(enclosed, isWithinTheSkin ? error : fromFacets + skin + error);
        area = new Bounded(
                fluxes.stream().mapToDouble(Flux::area).sum(),
                isWithinTheSkin
                        ? 2 * loose + doubts.stream().mapToDouble(Doubt::area).sum() + overFaces(this::areaError)
                        : Double.POSITIVE_INFINITY);
    }

    private double overFaces(ToDoubleFunction<TrueFace> term) {
        return solid.faces().stream().mapToDouble(term).sum();
    }

    /** How far a face may lie from the surface that was meant. */
    private double offset(TrueFace face) {
        Resolution resolution = solid.layout().grouping().resolution();
        return (face.isOfOneSide() && !face.sheet().isFreeform()
                        ? resolution.rounding()
                        : resolution.on(List.of(face.sheet())))
                + (face.sheet().isStandIn() ? 2 * face.deviation() : 0);
    }

    /** An offset moves a face's rim, and stretches the face by its curvature. */
    private double areaError(TrueFace face) {
        if (face.sheet().isStandIn()) {
            return Double.POSITIVE_INFINITY;
        }
        double area = Math.abs(face.area());
        double rim = face.chains().stream().mapToDouble(TrueEdge::chainLength).sum();
        return offset(face) * (rim + GROWTH * Math.sqrt(area));
    }

    public Bounded area() {
        return area;
    }

    public Bounded volume() {
        return volume;
    }

    public List<Doubt> doubts() {
        return doubts;
    }

    /** A box around another that seldom changes with an edit, so that sums about its centre can be kept. */
    public static Bounds steadyBox(Bounds box) {
        double pitch = Math.scalb(1.0, Math.getExponent(Math.max(box.extent(), Double.MIN_NORMAL)) - 1);
        Bounds wide = box;
        for (int axis = 0; axis < 3; axis++) {
            wide = wide.with(
                    axis, pitch * Math.floor(box.low(axis) / pitch), pitch * Math.ceil(box.high(axis) / pitch));
        }
        return wide;
    }

    /** Adds the solid to empty sums, and gives the error of their first total. */
    public double addTo(MomentSums sums, Budget budget) {
        double error = 0;
        if (sums.degree() == 0) {
            sums.add(sums.centre(), volume.value);
        } else {
            MomentSums kind = sums.another();
            for (SurfacePart.Cones cones : Forks.map(parts, part -> part.cones(kind, budget), budget)) {
                sums.merge(cones.sums());
                error += cones.error();
            }
        }
        sums.addDoubt(volume.error);
        return error + sums.error();
    }
}
