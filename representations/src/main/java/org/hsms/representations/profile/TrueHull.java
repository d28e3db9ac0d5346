package org.hsms.representations.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.SurfaceTolerances;
import org.jspecify.annotations.Nullable;

/** The convex hull of lines and arcs, as the upper envelope of their support functions over the angle of the normal. */
public final class TrueHull {
    private static final double TURN = ProfileCurve.TURN;

    private final ProfilePrecision precision;
    private final Budget budget;

    /** A corner, or else a circle. */
    private record Site(String name, Point at, @Nullable ExactCircle circle) {
        double radius() {
            return circle == null ? 0 : circle.r();
        }

        V3 farthest(double angle) {
            return V3.of(at).plus(normal(angle).times(radius()));
        }
    }

    /** Up to this angle, from that of the sector before, this site reaches farthest. */
    private record Sector(double until, Site site) {}

    private TrueHull(ProfilePrecision precision, Budget budget) {
        this.precision = precision;
        this.budget = budget;
    }

    /** One counter-clockwise chain. A line is named by the two curves or corners that it joins. */
    public static List<ProfileCurve> of(List<ProfileCurve> curves, Budget budget) {
        TrueHull hull = new TrueHull(ProfilePrecision.of(curves), budget);
        return curves.isEmpty() ? List.of() : hull.chain(hull.envelope(curves));
    }

    private static V3 normal(double angle) {
        return new V3(StrictMath.cos(angle), StrictMath.sin(angle), 0);
    }

    private static double withinTurn(double angle) {
        return angle - TURN * Math.floor(angle / TURN);
    }

    private List<Sector> envelope(List<ProfileCurve> curves) {
        budget.checkTime();
        if (curves.size() > 1) {
            int half = curves.size() / 2;
            return upper(envelope(curves.subList(0, half)), envelope(curves.subList(half, curves.size())));
        }
        // In a closed chain each curve ends where another starts.
        ProfileCurve curve = curves.get(0);
        Site corner = new Site(curve.name(), curve.from(), null);
        ExactCircle circle = curve.circle();
        if (circle == null) {
            return List.of(new Sector(TURN, corner));
        }
        Site round = new Site(curve.name(), circle.centre(), circle);
        V3 first = (curve.sweep() > 0 ? curve.start() : curve.end()).minus(curve.centre());
        double from = withinTurn(ProfileCurve.angle(V3.along(0), first));
        double until = from + Math.abs(curve.sweep());
        return until <= TURN
                ? List.of(new Sector(from, corner), new Sector(until, round), new Sector(TURN, corner))
                : List.of(new Sector(until - TURN, round), new Sector(from, corner), new Sector(TURN, round));
    }

    private List<Sector> upper(List<Sector> ours, List<Sector> theirs) {
        List<Sector> merged = new ArrayList<>();
        double from = 0;
        int i = 0;
        int j = 0;
        while (i < ours.size() && j < theirs.size()) {
            Sector a = ours.get(i);
            Sector b = theirs.get(j);
            double until = Math.min(a.until, b.until);
            for (double stop : DoubleStream.concat(ties(a.site, b.site), DoubleStream.of(until))
                    .sorted()
                    .toArray()) {
                if (stop > from && stop <= until) {
                    extend(merged, new Sector(stop, farther(a.site, b.site, (from + stop) / 2)));
                    from = stop;
                }
            }
            i += a.until <= until ? 1 : 0;
            j += b.until <= until ? 1 : 0;
        }
        return merged;
    }

    private static void extend(List<Sector> sectors, Sector sector) {
        if (!sectors.isEmpty() && sectors.get(sectors.size() - 1).site.equals(sector.site)) {
            sectors.remove(sectors.size() - 1);
        }
        sectors.add(sector);
    }

    private boolean areNested(Site a, Site b) {
        return V3.of(a.at).distance(V3.of(b.at)) <= Math.abs(a.radius() - b.radius()) + precision.tolerance();
    }

    /** The angles of the two outer tangents that two sites share. */
    private DoubleStream ties(Site a, Site b) {
        V3 apart = V3.of(b.at).minus(V3.of(a.at));
        double middle = ProfileCurve.angle(V3.along(0), apart);
        double half = StrictMath.acos((a.radius() - b.radius()) / apart.length());
        return areNested(a, b)
                ? DoubleStream.empty()
                : DoubleStream.of(withinTurn(middle - half), withinTurn(middle + half));
    }

    private Site farther(Site a, Site b, double angle) {
        boolean isFirst = areNested(a, b)
                ? a.radius() >= b.radius() - precision.tolerance()
                : a.farthest(angle).minus(b.farthest(angle)).dot(normal(angle)) >= 0;
        return isFirst ? a : b;
    }

    private List<ProfileCurve> chain(List<Sector> envelope) {
        List<Sector> sectors = new ArrayList<>();
        double from = 0;
        for (Sector sector : envelope) {
            // A site that only touches the hull has a sector of mere rounding.
            if (sector.until - from > SurfaceTolerances.SAME) {
                extend(sectors, sector);
                from = sector.until;
            }
        }
        if (sectors.size() == 1) {
            ExactCircle only = sectors.get(0).site.circle;
            return only == null ? List.of() : List.of(ProfileCurve.around(sectors.get(0).site.name, only));
        } else if (sectors.get(0).site.equals(sectors.get(sectors.size() - 1).site)) {
            sectors.remove(sectors.size() - 1);
        }
        int count = sectors.size();
        List<ProfileCurve> bridges = IntStream.range(0, count)
                .mapToObj(i -> bridge(sectors.get(i), sectors.get((i + 1) % count).site))
                .toList();
        List<ProfileCurve> chain = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Site site = sectors.get(i).site;
            int last = (i + count - 1) % count;
            if (site.circle != null) {
                double sweep = withinTurn(sectors.get(i).until - sectors.get(last).until);
                chain.add(new ProfileCurve(
                        site.name, bridges.get(last).to(), bridges.get(i).from(), site.circle, sweep));
            }
            chain.add(bridges.get(i));
        }
        return chain.stream()
                .filter(curve -> Point.compare(curve.from(), curve.to()) != 0)
                .toList();
    }

    private ProfileCurve bridge(Sector sector, Site next) {
        Function<Site, Point> contact =
                site -> site.circle == null ? site.at : precision.point(site.farthest(sector.until));
        Point from = contact.apply(sector.site);
        Point to = contact.apply(next);
        boolean isNothing = V3.of(from).distance(V3.of(to)) <= precision.tolerance();
        String name = sector.site.name + ">" + next.name;
        return ProfileCurve.line(
                name,
                isNothing && sector.site.circle != null ? to : from,
                isNothing && sector.site.circle == null && next.circle != null ? from : to);
    }
}
