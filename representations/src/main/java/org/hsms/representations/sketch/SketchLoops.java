package org.hsms.representations.sketch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Vec2;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.sketch.Geometry.Round;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * Joins the curves of a solved sketch into closed loops. Ends that lie in one place are joined, whatever brought them
 * there. The even-odd rule has a meaning just if an even number of curves end at every place, and it is then the same
 * however they are strung together.
 */
final class SketchLoops {
    private final SolvedSketch solved;
    private final List<Piece> pieces = new ArrayList<>();
    private final List<List<Profile.Segment>> loops = new ArrayList<>();

    /** For each end, as twice its piece and 1 more for the last, the first end that lies in its place. */
    private int[] places = new int[0];

    /** A line or an arc that bounds something. */
    private record Piece(String name, Sketch.Curve given, Geometry curve) {}

    private SketchLoops(SolvedSketch solved) {
        this.solved = solved;
    }

    static Profile.Loops of(Sketch sketch, SolvedSketch solved, String path) {
        SketchLoops finder = new SketchLoops(solved);
        sketch.curves().forEach((name, curve) -> {
            if (!curve.guide()) {
                finder.add(new Piece(name, curve, requireNonNull(solved.drawing.curves.get(name))));
            }
        });
        finder.findPlaces();
        finder.string(finder.endsByPlace());
        if (finder.loops.isEmpty()) {
            throw HsmsException.invalid(path + "/curves", "the sketch has no closed loop to fill");
        }
        return new Profile.Loops(finder.loops);
    }

    private void add(Piece piece) {
        if (piece.curve instanceof Round circle && !circle.isArc()) {
            Vec2 centre = solved.point(circle.centre());
            Vec2 start = new Vec2(centre.x().add(solved.radius(circle)), centre.y());
            loops.add(List.of(segment(piece, start, false)));
        } else {
            pieces.add(piece);
        }
    }

    private Profile.Segment segment(Piece piece, Vec2 from, boolean isReversed) {
        return new Profile.Segment(
                piece.name,
                from,
                piece.curve instanceof Round round
                        ? Optional.of(new Profile.Bend(solved.point(round.centre()), solved.radius(round), isReversed))
                        : Optional.empty());
    }

    private Vec2 pointOf(int end) {
        return solved.point(pieces.get(end / 2).curve.ends().get(end % 2));
    }

    private void findPlaces() {
        int count = 2 * pieces.size();
        List<Bounds> boxes = IntStream.range(0, count)
                .mapToObj(this::pointOf)
                .map(at -> new V3(at.x().doubleValue(), at.y().doubleValue(), 0)
                        .around(SurfaceTolerances.SAME * solved.reach()))
                .toList();
        BoxTree tree = new BoxTree(count, boxes::get);
        places = new int[count];
        Arrays.fill(places, -1);
        for (int end = 0; end < count; end++) {
            int first = end;
            if (places[end] < 0) {
                tree.search(boxes.get(end), null, other -> places[other] = places[other] < 0 ? first : places[other]);
            }
        }
    }

    private Map<Integer, Deque<Integer>> endsByPlace() {
        Map<Integer, Deque<Integer>> meeting = new TreeMap<>();
        for (int end = 0; end < places.length; end++) {
            if (places[end] == places[end ^ 1]) {
                throw refusal(end, "has no length");
            }
            meeting.computeIfAbsent(places[end], absent -> new ArrayDeque<>(2)).add(end);
        }
        // A loose end tells more than the fork at the other end of the same curve.
        Optional<Deque<Integer>> odd = meeting.values().stream()
                .filter(ends -> ends.size() % 2 == 1)
                .min(Comparator.comparingInt(Deque::size));
        if (odd.isPresent()) {
            throw unclosed(odd.get());
        }
        return meeting;
    }

    private HsmsException unclosed(Deque<Integer> ends) {
        int end = ends.getLast();
        Vec2 at = pointOf(end);
        String place = "\""
                + pieces.get(end / 2)
                        .given
                        .points()
                        .get(pieces.get(end / 2).given.points().size() - 2 + end % 2) + "\", ["
                + at.x().toPlainString() + ", " + at.y().toPlainString() + "]";
        return refusal(
                end,
                ends.size() == 1
                        ? "ends at " + place
                                + ", where no other curve ends; close the loop there,"
                                + " splitting any curve that it meets, or make it a guide"
                        : Wording.names(ends.stream()
                                        .map(one -> pieces.get(one / 2).name)
                                        .toList()) + " end at " + place
                                + ", so it is not clear what is inside; make a guide of the one that only divides");
    }

    private HsmsException refusal(int end, String reason) {
        return HsmsException.invalid(solved.drawing.pathOf("curves", pieces.get(end / 2).name), reason);
    }

    private void string(Map<Integer, Deque<Integer>> meeting) {
        BitSet used = new BitSet();
        for (int piece = 0; piece < pieces.size(); piece = used.nextClearBit(piece)) {
            List<Profile.Segment> loop = new ArrayList<>();
            int end = 2 * piece;
            do {
                if (!loop.isEmpty()) {
                    Deque<Integer> onward = requireNonNull(meeting.get(places[end ^ 1]));
                    while (used.get(end / 2)) {
                        end = onward.remove();
                    }
                }
                used.set(end / 2);
                loop.add(segment(pieces.get(end / 2), pointOf(places[end]), end % 2 == 1));
            } while (places[end ^ 1] != places[2 * piece]);
            loops.add(loop);
        }
    }
}
