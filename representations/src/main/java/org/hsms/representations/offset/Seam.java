package org.hsms.representations.offset;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.surface.Axes;
import org.hsms.representations.surface.Curve;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Surface;

/** The joints of two faces' inner sides along one edge, at each corner of its facets. */
final class Seam {
    private static final String RIM = "rim/";
    private static final String ROUND = "round/";
    /** Faces whose normals have a smaller sine between them are tangent there. */
    private static final double TANGENT = 1e-5;
    /** In thicknesses: how far from its edge a mitre may lie beyond where the tangent planes put it. */
    private static final double FARTHEST_MITRE = 4;

    /** In radians: how far a seam that runs on past its edge turns in a step, and in all. */
    private static final double STEP_TURN = 0.25;

    private static final double MOST_TURN = Math.PI;
    /** In thicknesses: how far it runs on. */
    private static final double LONGEST_RUN = 12;

    /** Joints at points of an edge, or of its continuation, in the edge's direction. */
    record Run(Seam seam, List<V3> places, List<Joint> joints) {}

    private final TrueMesh.Chain chain;
    private final Lining left;
    private final Lining right;
    private final Precision precision;
    private final Bend bend;
    private final List<V3> places;
    private final List<Joint> joints;
    /** The points from which the pieces of the seam are closed. At a vertex, all seams must use the same. */
    private final List<V3> tips;

    Seam(TrueMesh mesh, TrueMesh.Chain chain, Lining left, Lining right, Precision precision) {
        this.chain = chain;
        this.left = left;
        this.right = right;
        this.precision = precision;
        bend = chain.bend();
        places = Arrays.stream(mesh.verticesOf(chain)).mapToObj(mesh::place).toList();
        tips = new ArrayList<>(places);
        List<Optional<Joint>> sharp = places.stream().map(this::sharp).toList();
        joints = new ArrayList<>(
                sharp.stream().allMatch(Optional::isPresent)
                        ? sharp.stream().map(Optional::orElseThrow).toList()
                        : places.stream().map(this::blunt).toList());
    }

    TrueMesh.Chain chain() {
        return chain;
    }

    List<Lining> linings() {
        return List.of(left, right);
    }

    boolean isSmooth() {
        return bend == Bend.SMOOTH;
    }

    List<V3> places() {
        return places;
    }

    List<Joint> joints() {
        return joints;
    }

    Run run() {
        return new Run(this, tips, joints);
    }

    List<V3> tips() {
        return tips;
    }

    /** The direction of a sharp edge. */
    V3 direction(V3 place) {
        V3 way = left.face().normalAt(place).cross(right.face().normalAt(place)).unit();
        return bend == Bend.CONVEX ? way : way.times(-1);
    }

    /** The mitre past one end, for as long as the two faces and their inner sides go on meeting. */
    Run runOn(boolean isStart) {
        List<Surface> surfaces = List.of(left.face().surface(), right.face().surface());
        double depth = Math.max(left.depth(), right.depth());
        List<V3> onward = new ArrayList<>();
        List<Joint> mitres = new ArrayList<>();
        Optional<V3> next = Optional.of(places.get(isStart ? 0 : places.size() - 1));
        double length = 0;
        double turn = 0;
        while (next.isPresent() && length <= LONGEST_RUN * depth && turn <= MOST_TURN) {
            V3 place = next.get();
            Optional<Joint> joint = sharp(place).filter(found -> found.kind() == Joint.Kind.MITRED);
            if (joint.isEmpty()) {
                break;
            }
            onward.add(isStart ? 0 : onward.size(), place);
            mitres.add(isStart ? 0 : mitres.size(), joint.get());
            V3 way = direction(place);
            double probe = precision.tolerance();
            double bending = direction(place.plus(way.times(probe))).distance(way) / probe;
            double step = Math.min(depth, STEP_TURN / bending);
            next = Locus.commonPoint(surfaces, place.plus(way.times(isStart ? -step : step)), precision.weld() / 4);
            length += step;
            turn += step * bending;
        }
        return new Run(this, onward, mitres);
    }

    /** The joint in which the inner sides meet in a sharp edge, or go on smoothly, if they can. */
    private Optional<Joint> sharp(V3 place) {
        Lining.Foot one = left.foot(place);
        Lining.Foot other = right.foot(place);
        V3 leftNormal = left.face().normalAt(place);
        V3 rightNormal = right.face().normalAt(place);
        double sine = leftNormal.cross(rightNormal).length();
        double cosine = leftNormal.dot(rightNormal);
        if (chain.edge().isEmpty() || (sine < TANGENT && cosine < 0)) {
            return Optional.of(unmitred(Joint.Kind.CROSSED, place, place));
        } else if (isSmooth() || (sine < TANGENT && cosine > 0)) {
            return smooth(place, one, other);
        }
        // How much of each inner side the other cuts off, if the edge is convex, or needs added, if it is concave.
        double ofLeft = (right.depth() - left.depth() * cosine) / sine;
        double ofRight = (left.depth() - right.depth() * cosine) / sine;
        boolean isClosed = !left.isOpen() && !right.isOpen();
        if (bend == Bend.CONVEX && (isClosed || Math.min(ofLeft, ofRight) > precision.weld())) {
            return Optional.of(unmitred(Joint.Kind.CROSSED, place, place));
        }
        V3 across = Axes.across(rightNormal, leftNormal).unit();
        V3 guess = place.minus(leftNormal.times(left.depth())).minus(across.times(ofLeft));
        if (bend == Bend.CONCAVE && (foldsBack(left, ofLeft) || foldsBack(right, ofRight))) {
            return cutBack(place, guess).or(() -> vanished(one, other));
        }
        return mitre(left, right, guess)
                .filter(mitre -> canReach(one) && canReach(other))
                .map(mitre -> new Joint(
                        Joint.Kind.MITRED,
                        Joint.Arm.continued(left, one, mitre),
                        mitre,
                        Joint.Arm.continued(right, other, mitre)))
                .or(() -> vanished(one, other));
    }

    /**
     * Where an open face, continued, cuts a curved inner side short. Two facetings of that would not cancel, so the way
     * back runs clear of it, within the cavity.
     */
    private Optional<Joint> cutBack(V3 place, V3 guess) {
        Lining wall = left.isOpen() ? right : left;
        Lining open = left.isOpen() ? left : right;
        Lining.Foot foot = wall.foot(place);
        return wall.deeper(2 * precision.sag())
                .filter(deeper -> !foot.isShort())
                .flatMap(deeper -> Locus.commonPoint(
                                List.of(deeper, requireNonNull(open.locus()).surface()), guess, precision.weld() / 4)
                        .map(mitre -> {
                            Joint.Arm back = new Joint.Arm(foot.at(), deeper.project(foot.at()), mitre, false);
                            Joint.Arm on = Joint.Arm.continued(open, open.foot(place), mitre);
                            return new Joint(
                                    Joint.Kind.MITRED, left.isOpen() ? on : back, mitre, left.isOpen() ? back : on);
                        }));
    }

    private boolean foldsBack(Lining lining, double added) {
        return added < -precision.weld() && !lining.isOpen() && !lining.isFlat();
    }

    private static boolean canReach(Lining.Foot foot) {
        return !foot.isShort() || foot.pole().isPresent();
    }

    private Optional<V3> mitre(Lining one, Lining other, V3 guess) {
        if (one.locus() == null || other.locus() == null) {
            return Optional.empty();
        }
        double reach = FARTHEST_MITRE * Math.max(Math.abs(one.depth()), Math.abs(other.depth()));
        return Locus.commonPoint(List.of(one.locus().surface(), other.locus().surface()), guess, precision.weld() / 4)
                .filter(mitre -> mitre.distance(guess) <= reach + precision.weld());
    }

    /** Where one side has shrunk to its spine, the other is continued until it lies beside that. */
    private Optional<Joint> vanished(Lining.Foot one, Lining.Foot other) {
        Joint.Arm leftArm = Joint.Arm.stopping(left, one);
        Joint.Arm rightArm = Joint.Arm.stopping(right, other);
        if (one.isShort() && !other.isShort()) {
            rightArm = rightArm.to(requireNonNull(right.locus()).surface().project(one.at()));
        } else if (other.isShort() && !one.isShort()) {
            leftArm = leftArm.to(requireNonNull(left.locus()).surface().project(other.at()));
        }
        return one.isShort() || other.isShort()
                ? Optional.of(new Joint(Joint.Kind.DIRECT, leftArm, leftArm.end(), rightArm))
                : Optional.empty();
    }

    private Optional<Joint> smooth(V3 place, Lining.Foot one, Lining.Foot other) {
        if (left.isOpen() != right.isOpen()) {
            return Optional.empty();
        }
        Joint.Arm leftArm = toOpening(left, one, right);
        return Optional.of(new Joint(
                Joint.Kind.DIRECT, leftArm, left.isOpen() ? place : leftArm.end(), toOpening(right, other, left)));
    }

    /** A wall runs on to an open face past a fillet that has vanished between them. */
    private Joint.Arm toOpening(Lining wall, Lining.Foot foot, Lining fillet) {
        V3 corner = wall.corner(foot);
        Joint.Arm arm = new Joint.Arm(corner, corner, corner, !foot.isShort());
        return fillet.opening()
                .filter(open -> !foot.isShort())
                .flatMap(open -> mitre(wall, open, foot.at()))
                .map(arm::to)
                .orElse(arm);
    }

    private Joint blunt(V3 place) {
        return left.isOpen() || right.isOpen()
                ? unmitred(Joint.Kind.SQUARE, place, place)
                : unmitred(Joint.Kind.ROUND, place, left.foot(place).at());
    }

    private Joint unmitred(Joint.Kind kind, V3 place, V3 hub) {
        return new Joint(
                kind, Joint.Arm.stopping(left, left.foot(place)), hub, Joint.Arm.stopping(right, right.foot(place)));
    }

    /** The surface between the inner sides, where they are not joined in a sharp edge and that surface is known. */
    Optional<Locus> bridge() {
        Joint.Kind kind = joints.get(0).kind();
        Lining wall = left.isOpen() ? right : left;
        Lining other = left.isOpen() ? left : right;
        String name = TrueMesh.sideOf(wall.face()).name();
        if (kind == Joint.Kind.ROUND) {
            return chain.edge()
                    .filter(edge -> IntStream.range(1, places.size()).allMatch(this::advances))
                    .flatMap(edge -> Offsets.around(edge.curve(), left.depth()))
                    .map(round -> Locus.curved(
                            ROUND + name + "/" + TrueMesh.sideOf(other.face()).name(), round));
        }
        return chain.edge()
                .filter(edge -> kind == Joint.Kind.SQUARE
                        && !wall.isOpen()
                        && wall.opening().isEmpty())
                .flatMap(edge -> Offsets.normalsAlong(edge, wall.face(), precision.weld()))
                .map(rim -> rim(RIM + name, rim));
    }

    /** Whether an arc about the edge moves on with it, as it does unless the edge bends too tightly. */
    private boolean advances(int index) {
        V3 step = places.get(index).minus(places.get(index - 1));
        IntFunction<V3> middle = k -> {
            V3 place = places.get(k);
            V3 between = left.face().normalAt(place).plus(right.face().normalAt(place));
            return place.minus(between.unit().times(left.depth()));
        };
        return step.length() <= precision.weld()
                || middle.apply(index).minus(middle.apply(index - 1)).dot(step) > 0;
    }

    /** A flat rim holds the ends of a straight edge exactly. */
    private Locus rim(String name, Surface swept) {
        TrueEdge edge = chain.edge().orElseThrow();
        if (!(edge.curve() instanceof Curve.Line && swept instanceof Flat)) {
            return Locus.curved(name, swept);
        }
        List<Point> corners = edge.corners();
        Point inward = corners.get(0)
                .minus((left.isOpen() ? right : left)
                        .face()
                        .normalAt(places.get(0))
                        .toPoint());
        Plane plane = Plane.through(corners.get(0), corners.get(corners.size() - 1), inward);
        return Locus.flat(name, plane)
                        .surface()
                        .isSameAs(swept, places.get(0).length() + edge.curve().length())
                ? Locus.flat(name, plane)
                : Locus.curved(name, swept);
    }
}
