package org.hsms.representations.parts;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.helix.Helices;

/**
 * Metric threads with the basic profile of ISO 68-1. A crest of the screw lies on +x at z = 0, so a rod fits a threaded
 * hole when their origins are whole pitches apart.
 */
public record MetricThreads(Faceting faceting, String path, Budget budget) {
    /** The height of the sharp triangle, in pitches. */
    private static final double SHARP = Math.sqrt(3) / 2;

    /** Radii are rounded to so many decimals of a millimetre. */
    private static final int DECIMALS = 12;

    /** A corner of a thread's tool: so many eighths of the sharp triangle above the major radius, and pitches up. */
    private record Corner(String role, int eighths, double pitches) {}

    // A tool's flanks run on until they meet the next turn's, so it is flush with nothing that it cuts.
    private static final List<Corner> GROOVE = List.of(
            new Corner("root", -5, 0.375),
            new Corner("lower", -5, 0.625),
            new Corner("end", 1, 1),
            new Corner("back", 3, 1),
            new Corner("start", 3, 0),
            new Corner("upper", 1, 0));

    private static final List<Corner> RIDGE = List.of(
            new Corner("root", 0, -0.0625),
            new Corner("lower", 0, 0.0625),
            new Corner("end", -7, 0.5),
            new Corner("back", -9, 0.5),
            new Corner("start", -9, -0.5),
            new Corner("upper", -7, -0.5));

    private static final int MINOR = -5;

    public Shape rod(GeneratedShape.ThreadedRod thread) {
        MetricScrew screw = MetricScrew.of(thread.d(), path + "/d").orElseThrow();
        BigDecimal major = screw.radius().subtract(thread.clearance());
        if (radius(major, screw, MINOR).signum() <= 0) {
            throw HsmsException.invalid(path + "/clearance", "leaves the thread no core");
        }
        return new Shape.Combined(
                Combiner.DIFFERENCE,
                List.of(
                        HalfSection.cylinder("crest", major, BigDecimal.ZERO, thread.h()),
                        tool(GROOVE, screw, major, thread.h(), false, thread.left())));
    }

    /** The radius of a threaded hole's bore. */
    static BigDecimal minorOfNut(MetricScrew screw) {
        return radius(majorOfNut(screw), screw, MINOR);
    }

    /** It lies in the middle of the class 6H, whose pitch diameter ISO 965-1 lets grow by 1.32·90·P^0.4·d^0.1 µm. */
    private static BigDecimal majorOfNut(MetricScrew screw) {
        double microns = 1.32
                * 90
                * StrictMath.pow(screw.pitch().doubleValue(), 0.4)
                * StrictMath.pow(screw.row().diameter().doubleValue(), 0.1);
        return screw.radius().add(BigDecimal.valueOf(Math.round(microns / 4), 3));
    }

    /** What a tap takes from the wall of that bore, from z = 0 down. */
    Shape tapping(MetricScrew screw, BigDecimal depth) {
        BigDecimal major = majorOfNut(screw);
        return new Shape.Combined(
                Combiner.INTERSECTION,
                List.of(
                        HalfSection.cylinder("clear", major.add(screw.pitch()), depth.negate(), BigDecimal.ZERO),
                        tool(RIDGE, screw, major, depth, true, false)));
    }

    private static BigDecimal radius(BigDecimal major, MetricScrew screw, int eighths) {
        return major.add(BigDecimal.valueOf(screw.pitch().doubleValue() * SHARP * eighths / 8)
                .setScale(DECIMALS, RoundingMode.HALF_EVEN));
    }

    /** It starts and ends clear of a length that runs up or down from z = 0. */
    private Shape tool(
            List<Corner> corners,
            MetricScrew screw,
            BigDecimal major,
            BigDecimal length,
            boolean isDown,
            boolean left) {
        BigDecimal pitch = screw.pitch();
        BigDecimal turns = length.divide(pitch, 0, RoundingMode.CEILING).add(BigDecimal.valueOf(3));
        BigDecimal first = isDown ? BigDecimal.ONE.subtract(turns) : BigDecimal.valueOf(-2);
        List<Profile.Segment> loop = corners.stream()
                .map(corner -> new Profile.Segment(
                        corner.role,
                        new Vec2(
                                radius(major, screw, corner.eighths),
                                first.add(BigDecimal.valueOf(corner.pitches)).multiply(pitch)),
                        Optional.empty()))
                .toList();
        return Helices.of(
                new GeneratedShape.Helix(new Profile.Loops(List.of(loop)), pitch, turns, left), faceting, path, budget);
    }
}
