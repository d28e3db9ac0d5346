package org.hsms.representations.trimmed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Line;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.BoxTree;

/**
 * Finds, exactly, the triangles of a skin that have more in common than shared corners and the edge between those.
 * Nearly all pairs are told apart in doubles, by a plane or by an edge of their shadows.
 */
final class SkinContacts {
    /** Two triangles that touch or cross. One that has no area, or a crowded edge, is paired with itself. */
    record Contact(int one, int other) {}

    private final Skin skin;
    private final BitSet suspectFaces;
    /** A tree for each face lets a polygon's many long triangles pass each other by. */
    private final List<BoxTree> trees;

    private final BoxTree faceTree;

    private SkinContacts(Skin skin, BitSet suspectFaces, Budget budget) {
        this.skin = skin;
        this.suspectFaces = suspectFaces;
        Bounds[] boxes = new Bounds[skin.faceCount()];
        Arrays.fill(boxes, Bounds.EMPTY);
        trees = Forks.map(
                boxes.length,
                face -> new BoxTree(
                        skin.first(face + 1) - skin.first(face),
                        i -> {
                            Bounds box = skin.bounds(skin.first(face) + i);
                            boxes[face] = boxes[face].holds(box) ? boxes[face] : boxes[face].union(box);
                            return box;
                        },
                        budget::checkTime),
                budget);
        faceTree = new BoxTree(
                boxes.length, face -> boxes[face].isEmpty() ? V3.ZERO.around(0) : boxes[face], budget::checkTime);
    }

    /** Only pairs with a triangle of a suspect face are tried. */
    static List<Contact> of(Skin skin, BitSet suspectFaces, Budget budget) {
        return Forks.map(skin.size(), new SkinContacts(skin, suspectFaces, budget)::around, budget).stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<Contact> around(int t) {
        Plane plane = skin.plane(t);
        List<Contact> found = new ArrayList<>(0);
        if (plane == null
                || Math.min(skin.twin(3 * t), Math.min(skin.twin(3 * t + 1), skin.twin(3 * t + 2))) == Skin.CROWDED) {
            found.add(new Contact(t, t));
        }
        int own = skin.owner(t);
        if (plane != null && suspectFaces.get(own)) {
            Bounds box = skin.bounds(t);
            faceTree.search(box, plane, face -> {
                if (face == own ? !skin.isInPolygon(t) : face > own || !suspectFaces.get(face)) {
                    trees.get(face).search(box, plane, i -> {
                        int other = skin.first(face) + i;
                        Plane otherPlane = face != own || other > t ? skin.plane(other) : null;
                        if (otherPlane != null && meet(t, plane, other, otherPlane)) {
                            found.add(new Contact(t, other));
                        }
                    });
                }
            });
        }
        return found.isEmpty() ? List.of() : found;
    }

    private boolean meet(int one, Plane plane, int other, Plane otherPlane) {
        int sharedOfOther = shared(other, one);
        if (sharedOfOther == 0b111) {
            return true;
        } else if (isToOneSide(other, sharedOfOther, plane)) {
            return false;
        }
        int sharedOfOne = shared(one, other);
        if (isToOneSide(one, sharedOfOne, otherPlane)
                || shadowParts(one, sharedOfOne, other, sharedOfOther, plane.steepestAxis())
                || shadowParts(other, sharedOfOther, one, sharedOfOne, otherPlane.steepestAxis())) {
            return false;
        }
        if (Integer.bitCount(sharedOfOne) == 2) {
            int own = Integer.numberOfTrailingZeros(~sharedOfOne);
            Point far = skin.corner(other, Integer.numberOfTrailingZeros(~sharedOfOther));
            return plane.side(far) == 0
                    && plane.turn(skin.corner(one, (own + 1) % 3), skin.corner(one, (own + 2) % 3), far) >= 0;
        }
        // Only a polygon's plane is already known exactly, and its neighbours all reach it.
        if ((skin.isInPolygon(one) && standsBeside(one, sharedOfOne, plane, other, sharedOfOther))
                || (skin.isInPolygon(other) && standsBeside(other, sharedOfOther, otherPlane, one, sharedOfOne))) {
            return false;
        }
        return hasEdgeIn(one, sharedOfOne, other, otherPlane) || hasEdgeIn(other, sharedOfOther, one, plane);
    }

    /** Whether the other triangle only reaches this one's plane, and does so beyond one of its sides. */
    private boolean standsBeside(int t, int shared, Plane plane, int other, int sharedOfOther) {
        int ignored = sharedOfOther;
        int earlier = 0;
        for (int k = 0; k < 3; k++) {
            int side = (sharedOfOther >> k & 1) == 1 ? 0 : plane.side(skin.corner(other, k));
            if (side * earlier < 0) {
                return false;
            }
            earlier = side == 0 ? earlier : side;
            ignored |= side == 0 ? 0 : 1 << k;
        }
        return shadowParts(t, shared, other, ignored, plane.steepestAxis());
    }

    /** A bit for each corner of a triangle that is also one of another. */
    private int shared(int t, int other) {
        int bits = 0;
        for (int k = 0; k < 3; k++) {
            Point corner = skin.corner(t, k);
            boolean isShared = corner.equals(skin.corner(other, 0))
                    || corner.equals(skin.corner(other, 1))
                    || corner.equals(skin.corner(other, 2));
            bits |= isShared ? 1 << k : 0;
        }
        return bits;
    }

    /** Whether the corners that are not shared are certainly all above a plane, or all below. */
    private boolean isToOneSide(int t, int shared, Plane plane) {
        double earlier = 0;
        for (int k = 0; k < 3; k++) {
            if ((shared >> k & 1) == 0) {
                double height = plane.height(skin.corner(t, k));
                if (earlier * height < 0 || !(Math.abs(height) > plane.heightError(skin.corner(t, k)))) {
                    return false;
                }
                earlier = height;
            }
        }
        return true;
    }

    /** Whether, seen along an axis, a side through the shared corners certainly has the other's corners beyond it. */
    private boolean shadowParts(int t, int shared, int other, int ignored, int axis) {
        int inward = certainTurn(axis, skin.corner(t, 0), skin.corner(t, 1), skin.corner(t, 2));
        for (int k = 0; k < 3 && inward != 0; k++) {
            boolean parts = (shared >> (k + 2) % 3 & 1) == 0;
            for (int j = 0; j < 3 && parts; j++) {
                parts = (ignored >> j & 1) == 1
                        || certainTurn(axis, skin.corner(t, k), skin.corner(t, (k + 1) % 3), skin.corner(other, j))
                                == -inward;
            }
            if (parts) {
                return true;
            }
        }
        return false;
    }

    /** Seen along an axis: 1 if three points certainly turn left, -1 if right, and 0 if the doubles do not tell. */
    private static int certainTurn(int axis, Point a, Point b, Point c) {
        int u = (axis + 1) % 3;
        int v = (axis + 2) % 3;
        double bu = b.get(u) - a.get(u);
        double bv = b.get(v) - a.get(v);
        double cu = c.get(u) - a.get(u);
        double cv = c.get(v) - a.get(v);
        double error = a.error() + b.error() + c.error();
        double area = bu * cv - bv * cu;
        double span = Math.abs(bu) + Math.abs(bv) + Math.abs(cu) + Math.abs(cv);
        // A point's error is several roundings of its size, so twice its effect covers those of the products too.
        return Math.abs(area) > 2 * error * (span + error) ? (int) Math.signum(area) : 0;
    }

    /** Whether a side of a triangle that has no shared corner meets the other triangle. */
    private boolean hasEdgeIn(int t, int shared, int other, Plane plane) {
        for (int k = 0; k < 3; k++) {
            if ((shared & (1 << k | 1 << (k + 1) % 3)) == 0
                    && meets(skin.corner(t, k), skin.corner(t, (k + 1) % 3), other, plane)) {
                return true;
            }
        }
        return false;
    }

    private boolean meets(Point from, Point to, int t, Plane plane) {
        int fromSide = plane.side(from);
        int toSide = plane.side(to);
        if (fromSide * toSide > 0) {
            return false;
        } else if (fromSide != 0 || toSide != 0) {
            Point at =
                    fromSide == 0 ? from : toSide == 0 ? to : Point.crossing(from, to, Line.through(from, to), plane);
            return !isBeyondASide(at, at, t, plane);
        }
        int turns = 0;
        for (int k = 0; k < 3; k++) {
            turns += plane.turn(from, to, skin.corner(t, k));
        }
        return Math.abs(turns) < 3 && !isBeyondASide(from, to, t, plane);
    }

    private boolean isBeyondASide(Point from, Point to, int t, Plane plane) {
        for (int k = 0; k < 3; k++) {
            Point a = skin.corner(t, k);
            Point b = skin.corner(t, (k + 1) % 3);
            if (plane.turn(a, b, from) < 0 && plane.turn(a, b, to) < 0) {
                return true;
            }
        }
        return false;
    }
}
