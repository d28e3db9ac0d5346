package org.hsms.representations.faceting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.bool.CrossSection;

/** Profiles that are worked out from others, or from solids. Their corners are rounded once, to 15 digits. */
public final class DerivedProfiles {
    private DerivedProfiles() {}

    /** How an offset goes around a corner. */
    public enum Join {
        ROUND,
        SHARP,
        CUT
    }

    /** Grows a profile or, by a negative distance, shrinks it. A round join has {@code sides} in a whole turn. */
    public static Profile.Rings offset(Profile profile, double distance, Join join, int sides, Budget budget) {
        Edges outline = Profiles.outline(profile, budget);
        budget.checkFaces((double) sides * outline.size() / 2);
        Edges band = new Edges();
        for (List<Point> loop : Loops.trace(distance < 0 ? outline.reversed() : outline)) {
            int count = loop.size();
            List<List<Point>> rims = new ArrayList<>();
            for (int k = 0; k < count; k++) {
                Point at = loop.get(k);
                rims.add(rim(loop.get((k + count - 1) % count), at, loop.get((k + 1) % count), join, sides).stream()
                        .map(way -> way.times(Math.abs(distance)))
                        .map(shift -> at.plus(Point.of(Vec3.of(shift.x(), shift.y(), 0))))
                        .toList());
            }
            for (int k = 0; k < count; k++) {
                List<Point> rim = rims.get(k);
                Point next = loop.get((k + 1) % count);
                Point nextRim = rims.get((k + 1) % count).get(0);
                band.addLoop(loop.get(k), rim.get(rim.size() - 1), nextRim, next);
                if (Profiles.XY_PLANE.turn(loop.get((k + count - 1) % count), loop.get(k), next) > 0) {
                    band.addLoop(
                            Stream.concat(Stream.of(loop.get(k)), rim.stream()).toArray(Point[]::new));
                }
            }
        }
        Edges swept = Profiles.select(band, winding -> winding > 0, budget);
        return rings(Profiles.select(
                Profiles.both(outline, distance < 0 ? swept.reversed() : swept), winding -> winding > 0, budget));
    }

    /** Where an offset of 1 goes from a corner: from the end of the edge before it to the start of the next. */
    private static List<V3> rim(Point before, Point at, Point after, Join join, int sides) {
        V3 in = V3.of(at).minus(V3.of(before)).unit();
        V3 out = V3.of(after).minus(V3.of(at)).unit();
        V3 first = in.cross(V3.along(2));
        V3 last = out.cross(V3.along(2));
        double angle = StrictMath.atan2(Math.abs(in.cross(out).z()), in.dot(out));
        if (Profiles.XY_PLANE.turn(before, at, after) <= 0) {
            return List.of(first, last);
        } else if (join == Join.SHARP) {
            return List.of(first.plus(last).times(1 / (1 + first.dot(last))));
        } else if (join == Join.CUT) {
            double reach = StrictMath.tan(angle / 4);
            return List.of(first.plus(in.times(reach)), last.minus(out.times(reach)));
        }
        int steps = (int) Math.max(1, Math.round(angle * sides / (2 * Math.PI)));
        return IntStream.rangeClosed(0, steps)
                .mapToObj(k -> k == steps
                        ? last
                        : first.times(StrictMath.cos(angle * k / steps))
                                .plus(in.times(StrictMath.sin(angle * k / steps))))
                .toList();
    }

    /** A body's shadow along z, or else its section at z = 0. */
    public static Profile.Rings projection(Body body, boolean isCut, Budget budget) {
        Edges edges = new Edges();
        if (isCut) {
            CrossSection.of(body, Profiles.XY_PLANE, budget).forEach(loop -> edges.addLoop(loop.toArray(Point[]::new)));
            return rings(edges);
        }
        Affine dropZ = Steps.compose(List.of(new Step.Scale(Vec3.of(1, 1, 0))), budget);
        UnaryOperator<Point> flat = new Mapping(dropZ).remembering();
        body.faces().stream()
                .filter(face -> face.plane().exact().z().signum() > 0)
                .forEach(face -> edges.addAll(face.edges().mapped(flat)));
        return rings(Profiles.select(edges, winding -> winding > 0, budget));
    }

    /** The polygons that a profile is faceted as. */
    public static Profile.Rings faceted(Profile profile, Faceting faceting, Budget budget) {
        return rings(Profiles.outline(profile, faceting, budget).edges());
    }

    /** The box around a profile, and the length of its outline. */
    public record Size(Bounds box, double perimeter) {}

    public static Size sizeOf(Profile profile, Budget budget) {
        Edges outline = Profiles.outline(profile, budget);
        Stream<Bounds> corners =
                outline.ends().stream().map(at -> V3.of(Point.of(at.exact())).around(0));
        return new Size(corners.reduce(Bounds.EMPTY, Bounds::union), Polygons.sumOverEdges(outline, V3::distance));
    }

    private static Profile.Rings rings(Edges outline) {
        return new Profile.Rings(Loops.trace(outline).stream()
                .map(loop -> loop.stream()
                        .map(point -> Point.of(point.exact()))
                        .map(point -> Vec2.of(point.x(), point.y()))
                        .toList())
                .toList());
    }
}
