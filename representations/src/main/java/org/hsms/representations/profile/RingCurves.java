package org.hsms.representations.profile;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.jspecify.annotations.Nullable;

/** Works out the lines and arcs of rings with arcs and rounded corners. */
public final class RingCurves {
    /** An arc whose radius is more than so many chords cannot be told from a line whose points were rounded. */
    private static final double FLATTEST = 1e6;

    private static final int BISECTIONS = 48;
    private static final MathContext SHOWN_DIGITS = new MathContext(6, RoundingMode.DOWN);

    /** Each ring's curves, from each corner to the next. */
    private final List<List<Leg>> rings = new ArrayList<>();

    private final ProfilePrecision precision;
    private final Budget budget;

    /** A curve as it was given, and the radius and the pointer of the corner that it starts from. */
    private record Leg(ProfileCurve curve, BigDecimal round, String pointer) {}

    /** The curves of all rings or, if some rounded corner does not fit, that corner and the reason. */
    private record Outcome(
            List<ProfileCurve> curves, @Nullable Leg misfit, String reason) {}

    private RingCurves(Profile.Curved profile, OperandPath path, Budget budget) {
        this.budget = budget;
        precision = new ProfilePrecision(Math.max(
                Double.MIN_NORMAL,
                profile.rings().stream()
                        .flatMap(List::stream)
                        .mapToDouble(node -> V3.of(pointOf(node)).length())
                        .max()
                        .orElseThrow()));
        for (int ring = 0; ring < profile.rings().size(); ring++) {
            rings.add(legs(profile.rings().get(ring), path.name(ring + "."), path.pointer() + "/" + ring));
        }
    }

    /** Refuses an arc that is straight, and a rounded corner that does not fit. */
    public static List<ProfileCurve> of(Profile.Curved profile, OperandPath path, Budget budget) {
        RingCurves rings = new RingCurves(profile, path, budget);
        Outcome outcome = rings.rounded(UnaryOperator.identity());
        if (outcome.misfit != null) {
            throw rings.refusal(outcome);
        }
        return outcome.curves;
    }

    /** The same, or no curves for a profile that would be refused. */
    public static List<ProfileCurve> ifSound(Profile.Curved profile, Budget budget) {
        try {
            return new RingCurves(profile, OperandPath.ROOT, budget).rounded(UnaryOperator.identity()).curves;
        } catch (HsmsException refusal) {
            if (refusal.kind() != HsmsException.Kind.INVALID) {
                throw refusal;
            }
            return List.of();
        }
    }

    private static Point pointOf(Profile.Node node) {
        Vec2 at = node instanceof Profile.Corner corner ? corner.at() : ((Profile.Arc) node).via();
        return Point.of(at.x(), at.y(), BigDecimal.ZERO);
    }

    /** A corner that is given twice running is one corner, with the larger radius. */
    private List<Leg> legs(List<Profile.Node> ring, String name, String pointer) {
        List<Leg> legs = new ArrayList<>();
        Leg repeated = null;
        int corners = 0;
        for (int i = 0; i < ring.size(); i++) {
            budget.checkTime(i);
            if (ring.get(i) instanceof Profile.Corner corner) {
                Profile.Node next = ring.get((i + 1) % ring.size());
                ProfileCurve line = ProfileCurve.line(
                        name + corners++,
                        pointOf(corner),
                        pointOf(next instanceof Profile.Arc ? ring.get((i + 2) % ring.size()) : next));
                ProfileCurve curve =
                        next instanceof Profile.Arc ? arc(line, pointOf(next), pointer + "/" + (i + 1) + "/via") : line;
                Leg leg = rounder(new Leg(curve, corner.round(), pointer + "/" + i + "/round"), repeated);
                repeated = Point.compare(curve.from(), curve.to()) == 0 ? leg : null;
                if (repeated == null) {
                    legs.add(leg);
                }
            }
        }
        if (!legs.isEmpty()) {
            legs.set(0, rounder(legs.get(0), repeated));
        }
        return legs;
    }

    private static Leg rounder(Leg leg, @Nullable Leg repeated) {
        return repeated != null && repeated.round.compareTo(leg.round) > 0
                ? new Leg(leg.curve, repeated.round, repeated.pointer)
                : leg;
    }

    private ProfileCurve arc(ProfileCurve chord, Point via, String pointer) {
        if (Point.compare(chord.from(), chord.to()) == 0) {
            throw HsmsException.invalid(pointer, "an arc needs two different corners; a whole circle takes two arcs");
        }
        V3 a = V3.of(chord.from().minus(via));
        V3 b = V3.of(chord.to().minus(via));
        V3 arm = ProfileCurve.leftOf(a.times(b.dot(b)).minus(b.times(a.dot(a))))
                .times(0.5 / a.cross(b).z());
        int sense = Point.turn(2, chord.from(), via, chord.to());
        if (sense == 0 || !(arm.length() <= FLATTEST * Math.max(a.length(), b.length()))) {
            throw HsmsException.invalid(
                    pointer, "lies in line with the corners on either side, so no arc passes through it");
        }
        Point centre = precision.point(V3.of(via).plus(arm));
        List<BigDecimal> squares = Stream.of(chord.from(), via, chord.to())
                .map(point -> point.minus(centre).exact())
                .map(out -> new BigDecimal(out.dot3(out))
                        .divide(new BigDecimal(out.w().pow(2)))
                        .stripTrailingZeros())
                .distinct()
                .toList();
        ExactCircle circle = ExactCircle.of(centre, precision.decimal(arm.length()));
        ExactCircle through =
                squares.size() == 1 ? new ExactCircle(centre, circle.radius(), squares.get(0), circle.r()) : circle;
        return ProfileCurve.arc(chord.name(), chord.from(), chord.to(), through, sense);
    }

    private Outcome rounded(UnaryOperator<BigDecimal> radii) {
        List<ProfileCurve> curves = new ArrayList<>();
        Map<Integer, Leg> owners = new LinkedHashMap<>();
        for (List<Leg> ring : rings) {
            Leg misfit = addRing(ring, radii, curves, owners);
            if (misfit != null) {
                return new Outcome(List.of(), misfit, "does not fit between this corner's neighbours");
            }
        }
        Contours contours = new Contours(curves);
        return owners.entrySet().stream()
                .filter(owner -> crossesAnother(contours, owner.getKey()))
                .findFirst()
                .map(owner -> new Outcome(List.of(), owner.getValue(), "cuts through another part of the outline"))
                .orElse(new Outcome(curves, null, ""));
    }

    /** Returns the leg whose corner does not fit, if any. The owners are by the indexes of the corners' arcs. */
    private @Nullable Leg addRing(
            List<Leg> ring, UnaryOperator<BigDecimal> radii, List<ProfileCurve> curves, Map<Integer, Leg> owners) {
        int count = ring.size();
        Map<Integer, RoundedCorner> corners = new HashMap<>();
        for (int i = 0; i < count; i++) {
            budget.checkTime(i);
            ProfileCurve before = ring.get((i + count - 1) % count).curve;
            ProfileCurve after = ring.get(i).curve;
            BigDecimal radius = radii.apply(ring.get(i).round);
            if (!RoundedCorner.isSmooth(before, after, radius.doubleValue(), precision)) {
                Optional<RoundedCorner> corner =
                        RoundedCorner.of(after.name() + ".round", before, after, radius, precision);
                if (corner.isEmpty()) {
                    return ring.get(i);
                }
                corners.put(i, corner.get());
            }
        }
        for (int i = 0; i < count; i++) {
            Leg leg = ring.get(i);
            Leg next = ring.get((i + 1) % count);
            RoundedCorner first = corners.get(i);
            RoundedCorner last = corners.get((i + 1) % count);
            double left = (last == null ? 1 : last.leaves()) - (first == null ? 0 : first.joins());
            if (left * leg.curve.length() < -precision.tolerance()) {
                return leg.round.compareTo(next.round) >= 0 ? leg : next;
            }
            boolean isUsedUp = (first != null || last != null) && left * leg.curve.length() <= precision.tolerance();
            Point end = last == null ? leg.curve.to() : last.arc().from();
            if (first != null) {
                owners.put(curves.size(), leg);
                curves.add(isUsedUp ? first.arc().between(first.arc().from(), end, 1) : first.arc());
            }
            if (!isUsedUp) {
                curves.add(leg.curve.between(
                        first == null ? leg.curve.from() : first.arc().to(), end, left));
            }
        }
        return null;
    }

    private boolean crossesAnother(Contours contours, int index) {
        budget.checkTime(index);
        ProfileCurve arc = contours.curves().get(index);
        double tolerance = precision.tolerance();
        return contours.near(arc.bounds())
                .intStream()
                .mapToObj(contours.curves()::get)
                .anyMatch(other -> {
                    List<V3> crossings = Carrier.of(arc).crossings(Carrier.of(other), tolerance);
                    return crossings.size() == 2
                            && crossings.stream()
                                    .anyMatch(at -> Math.max(arc.distance(at), other.distance(at)) <= tolerance
                                            && Math.min(at.distance(arc.start()), at.distance(arc.end())) > tolerance);
                });
    }

    /** Finds by bisection the largest radius to which all larger ones can be cut down so that every corner fits. */
    private HsmsException refusal(Outcome failed) {
        Outcome last = failed;
        double fits = 0;
        double fails = rings.stream()
                .flatMap(List::stream)
                .mapToDouble(leg -> leg.round.doubleValue())
                .max()
                .orElseThrow();
        for (int step = 0; step < BISECTIONS; step++) {
            double tried = Math.min((fits + fails) / 2, 2 * Math.max(fits, precision.reach()));
            Outcome outcome = rounded(BigDecimal.valueOf(tried)::min);
            if (outcome.misfit == null) {
                fits = tried;
            } else {
                fails = tried;
                last = outcome;
            }
        }
        Leg misfit = requireNonNull(last.misfit);
        BigDecimal largest = BigDecimal.valueOf(fails).round(SHOWN_DIGITS).stripTrailingZeros();
        String advice = fits <= precision.reach() / FLATTEST
                ? "no radius fits there"
                : "the largest that fits is " + largest.toPlainString();
        return HsmsException.invalid(
                misfit.pointer, "a radius of " + misfit.round.toPlainString() + " " + last.reason + "; " + advice);
    }
}
