package org.hsms.representations.offset;

import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Surface;
import org.hsms.representations.surface.Toroidal;

/** A fillet between a drafted wall and a floor that is square to the pull. Its ball rolls along both again. */
final class Rerolled implements Moved {
    private final TrueFace face;
    private final Leaning wall;
    private final V3 contact;
    /** Negative for a concave fillet. */
    private final double radius;
    /** How far the ball moves along the floor, out of the wall. */
    private final double shift;

    private final double floorRise;
    private final Locus locus;

    /** The contact is a point at which the fillet touches the wall, and the floor's normal is the outward one. */
    Rerolled(TrueFace face, Leaning wall, V3 contact, V3 floor) {
        this.face = face;
        this.wall = wall;
        this.contact = contact;
        Surface old = face.surface();
        radius = Math.copySign(
                old instanceof Toroidal ring ? ring.minor() : Offsets.radius(old),
                face.normalAt(contact).dot(old.normal(contact)));
        floorRise = Math.copySign(Math.PI / 2, floor.dot(wall.pull()));
        V3 centre = centreAt(contact);
        V3 level = wall.level(contact);
        V3 onWall = wall.image(contact);
        shift = (onWall.minus(centre).dot(direction(level, wall.newRise())) - radius) / StrictMath.cos(wall.newRise());
        Surface moved;
        if (old instanceof Toroidal ring) {
            double major = ring.major() + shift * level.dot(Axes.outward(contact.minus(ring.centre()), ring.axis()));
            if (major <= 0) {
                throw TrueMesh.refusal("the angle is too large: a fillet would no longer fit its corner", contact);
            }
            moved = new Toroidal(ring.centre(), ring.axis(), major, ring.minor());
        } else {
            moved = new Cylindrical(centre.plus(level.times(shift)), ((Cylindrical) old).axis(), Math.abs(radius));
        }
        locus = Locus.curved(TrueMesh.sideOf(face).name(), moved);
    }

    /** Whether a face is a cylinder that is square to the pull, or a torus about it. */
    static boolean canRoll(TrueFace face, V3 pull) {
        return face.surface() instanceof Cylindrical round
                ? Leaning.isAlong(round.axis().cross(pull).cross(round.axis()).unit(), pull)
                : face.surface() instanceof Toroidal ring && Leaning.isAlong(ring.axis(), pull);
    }

    private V3 centreAt(V3 place) {
        return face.surface().project(place).minus(face.normalAt(place).times(radius));
    }

    private V3 direction(V3 level, double rise) {
        return level.times(StrictMath.cos(rise)).plus(wall.pull().times(StrictMath.sin(rise)));
    }

    @Override
    public Locus locus() {
        return locus;
    }

    /** At the same share of the arc from the floor to the wall. */
    @Override
    public V3 image(V3 place) {
        V3 level = wall.level(face.surface() instanceof Toroidal ? place : contact);
        V3 normal = face.normalAt(place);
        double rise = StrictMath.atan2(normal.dot(wall.pull()), normal.dot(level));
        double share = (rise - floorRise) / (wall.oldRise(contact) - floorRise);
        return centreAt(place)
                .plus(level.times(shift))
                .plus(direction(level, floorRise + share * (wall.newRise() - floorRise))
                        .times(radius));
    }
}
