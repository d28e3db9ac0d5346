package org.hsms.representations.surface;

import java.util.Optional;
import java.util.OptionalDouble;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/**
 * What a curve in a plane through an axis sweeps as it is screwed along that axis, for endless turns. Its normal points
 * to the right of the generatrix.
 */
public record Helicoid(Screw screw, Generatrix generatrix) implements Surface {
    private static final int NEWTON_STEPS = 24;

    /** Newton's method doubles the digits, so after a step this small the parameters are right to rounding. */
    private static final double SETTLED = 0x1p-27;

    /** In radians, about the axis or along an arc. */
    private static final double LONGEST_STEP = 0.75;

    /** A point of the surface: at {@code t} along the generatrix, after that has turned by an angle in radians. */
    public record Place(double t, double angle) {}

    public V3 at(Place place) {
        return screw.at(generatrix.jet(place.t).point(), place.angle);
    }

    /** The foot of a point on the turn that passes nearest to it in its own axial section. */
    public Place nearest(V3 point) {
        Screw.Polar polar = screw.polar(point);
        double turn = generatrix.nearestTurn(polar.section(), screw.lead()).number();
        V3 section = polar.section().minus(new V3(0, turn * screw.lead(), 0));
        Place place = new Place(generatrix.parameterBeside(section), 0);
        for (int i = 0; i < NEWTON_STEPS; i++) {
            Place step = newtonStep(place, section);
            double size = Math.max(Math.abs(step.angle), Math.abs(step.t) * generatrix.sweep());
            if (!Double.isFinite(size)) {
                break;
            }
            double share = size > LONGEST_STEP ? LONGEST_STEP / size : 1;
            place = new Place(place.t + share * step.t, place.angle + share * step.angle);
            if (size + Math.abs(step.t) <= SETTLED) {
                break;
            }
        }
        return new Place(place.t, place.angle + polar.angle() + turn * Screw.TURN);
    }

    /** Toward the least squared distance from a point at the angle 0. Where that is not convex, it is Gauss-Newton. */
    private Place newtonStep(Place from, V3 target) {
        Generatrix.Jet jet = generatrix.jet(from.t);
        double rise = screw.rise();
        double r = jet.point().x();
        Heading way = Heading.of(from.angle);
        double along = target.x() * way.cos();
        double aside = target.x() * way.sin();
        V3 apart = new V3(r - along, jet.point().y() + rise * from.angle - target.y(), 0);
        double byT = jet.first().dot(apart);
        double byAngle = r * aside + rise * apart.y();
        double speed = jet.first().dot(jet.first());
        double tt = speed + jet.second().dot(apart);
        double mixed = jet.first().x() * aside + jet.first().y() * rise;
        double aa = r * along + rise * rise;
        if (!(tt > speed / 8 && tt * aa > mixed * mixed)) {
            tt = speed;
            mixed = jet.first().y() * rise;
            aa = r * r + rise * rise;
        }
        double determinant = tt * aa - mixed * mixed;
        return new Place((mixed * byAngle - aa * byT) / determinant, (mixed * byT - tt * byAngle) / determinant);
    }

    @Override
    public V3 project(V3 near) {
        return at(nearest(near));
    }

    @Override
    public V3 normal(V3 near) {
        return normalAt(nearest(near));
    }

    private V3 normalAt(Place place) {
        Generatrix.Jet jet = generatrix.jet(place.t);
        double r = jet.point().x();
        V3 outward = screw.outward(place.angle);
        V3 normal = outward.times(r * jet.first().y())
                .plus(screw.axis()
                        .cross(outward)
                        .times(screw.rise() * jet.first().x()))
                .minus(screw.axis().times(r * jet.first().x()));
        return normal.length() > 0 ? normal.unit() : outward;
    }

    @Override
    public double value(V3 point) {
        Place foot = nearest(point);
        return point.minus(at(foot)).dot(normalAt(foot));
    }

    /** The value jumps where another turn becomes the nearest, so there is no bound for a ball that reaches so far. */
    @Override
    public double curvature(V3 near, double radius) {
        V3 section = screw.polar(near).section();
        double reach = radius + project(near).distance(near);
        double rise = Math.abs(screw.rise());
        double bend = generatrix.curvatureWhenScrewed(Math.max(0, section.x() - reach), rise);
        // Beside the axis the turns run into each other smoothly, and the foot is the same from either.
        boolean isOneTurn = 2 * inSection(section, radius)
                        < generatrix.nearestTurn(section, screw.lead()).margin()
                || 2 * (section.x() + reach) < rise * generatrix.levelness();
        return isOneTurn && bend * reach < 1 ? bend / (1 - bend * reach) : Double.POSITIVE_INFINITY;
    }

    /** How far a ball reaches in the section, into which its centre has been screwed. */
    private double inSection(V3 centre, double radius) {
        double slope = screw.rise() / Math.max(0, centre.x() - radius);
        return radius * Math.sqrt(1 + slope * slope) * generatrix.flatness();
    }

    /** Whether no turn of the generatrix passes through a ball. */
    public boolean isClearOf(V3 centre, double radius) {
        V3 section = screw.polar(centre).section();
        return generatrix.nearestTurn(section, screw.lead()).distance() > inSection(section, radius);
    }

    @Override
    public Surface placed(ApproxAffine map) {
        OptionalDouble across = Axes.scaleAbout(map, screw.axis());
        if (across.isEmpty()) {
            return new Stretched(this, map);
        }
        double along = map.linear(screw.axis()).length();
        return new Helicoid(
                new Screw(
                        map.apply(screw.origin()),
                        map.linear(screw.axis()).unit(),
                        map.linear(screw.spoke()).unit(),
                        screw.lead() * along * Math.signum(map.determinant())),
                generatrix.mapped(across.getAsDouble(), along, 0));
    }

    @Override
    public boolean isSameAs(Surface other, double reach) {
        return other instanceof Helicoid same
                && sectionOf(same, reach)
                        .filter(theirs -> generatrix.isSameAs(theirs, screw.lead(), reach))
                        .isPresent();
    }

    /** Another's generatrix in this one's section, if both have one screw motion. */
    private Optional<Generatrix> sectionOf(Helicoid other, double reach) {
        if (!screw.isSameMotionAs(other.screw, reach)) {
            return Optional.empty();
        }
        double lift =
                screw.polar(other.screw.at(new V3(reach, 0, 0), 0)).section().y();
        return Optional.of(other.generatrix.mapped(1, Math.signum(screw.axis().dot(other.screw.axis())), lift));
    }

    /** Whether the screw motion takes another surface into itself. The two then meet only in helices. */
    public boolean slidesOn(Surface other, double reach) {
        return other instanceof Cylindrical cylinder
                ? screw.isAbout(cylinder.origin(), cylinder.axis(), reach)
                : other instanceof Helicoid helicoid && screw.isSameMotionAs(helicoid.screw, reach);
    }

    @Override
    public String type() {
        return "helicoid";
    }
}
