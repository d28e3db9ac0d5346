package org.hsms.representations.brep.patch;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Loops;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.HalfEdge;
import org.hsms.representations.brep.store.Loop;
import org.hsms.representations.brep.store.StoredFace;
import org.hsms.representations.index.Partition;

/**
 * Puts the loops of a patched B-rep into their faces. Pieces within the window and stored faces beyond it that meet at
 * seams form a sheet. A sheet is nearly always one face, and then its untouched rings are not even read.
 */
final class LoopRegrouping {
    private final OperatorLog log;
    private final Brep brep;
    private final Boundary fresh;
    private final Matching matching;
    private final Budget budget;
    private final int lastOldFace;
    private final Sheet[] sheetOf;
    private final Set<Sheet> sheets = new LinkedHashSet<>();
    private final IntSet claimed = new IntOpenHashSet();

    private static final class Sheet {
        private final Plane plane;

        /** The stored faces that go on beyond the window, the one with most loops first. */
        private final List<Integer> beyond = new ArrayList<>();

        private final Set<Loop> touched = new LinkedHashSet<>();
        private int untouchedOuterLoops;
        private int wanted;

        Sheet(Plane plane) {
            this.plane = plane;
        }
    }

    private record Target(List<Loop> loops, int wanted) {}

    /** The constructor reads the stored B-rep, so it must run before any edge is removed. */
    LoopRegrouping(OperatorLog log, Crop crop, Boundary fresh, Matching matching, Budget budget) {
        this.budget = budget;
        this.log = log;
        this.fresh = fresh;
        this.matching = matching;
        brep = log.brep();
        lastOldFace = brep.lastIds().face();
        Partition joined = new Partition(fresh.faceCount());
        Map<Integer, Integer> pieceOf = new TreeMap<>();
        matching.facesBeyondSeams()
                .forEach((half, stored) ->
                        joined.join(fresh.face(half), pieceOf.computeIfAbsent(stored, unused -> fresh.face(half))));
        sheetOf = new Sheet[fresh.faceCount()];
        for (int face = 0; face < sheetOf.length; face++) {
            sheetOf[face] = joined.find(face) == face ? new Sheet(fresh.plane(face)) : sheetOf[joined.find(face)];
            if (!matching.isWall(face)) {
                sheets.add(sheetOf[face]);
            }
        }
        IntSet outerIsTouched = facesWithOuterLoopInWindow(crop, pieceOf.keySet());
        pieceOf.forEach((stored, piece) -> {
            sheetOf[piece].beyond.add(stored);
            sheetOf[piece].untouchedOuterLoops += outerIsTouched.contains(stored.intValue()) ? 0 : 1;
            claimed.add(stored.intValue());
        });
        chooseIds();
    }

    private static IntSet facesWithOuterLoopInWindow(Crop crop, Set<Integer> among) {
        IntSet faces = new IntOpenHashSet();
        Set<Loop> seen = new HashSet<>();
        for (Window.Stretch stretch : crop.stretches()) {
            Loop loop = stretch.half().loop();
            if (among.contains(loop.face().id())
                    && seen.add(loop)
                    && (loop.face().loopCount() == 1 || Loops.isOuter(loop.points(), stretch.plane()))) {
                faces.add(loop.face().id());
            }
        }
        return faces;
    }

    /** A face keeps its id if it goes on beyond the window, or keeps an edge within it. */
    private void chooseIds() {
        for (Sheet sheet : sheets) {
            sheet.beyond.sort(Comparator.comparingInt(id -> -brep.face(id).loopCount()));
            sheet.wanted = sheet.beyond.isEmpty() ? 0 : sheet.beyond.get(0);
        }
        for (int half = 0; half < fresh.halfCount(); half++) {
            HalfEdge kept = matching.kept(half);
            Sheet sheet = sheetOf[fresh.face(half)];
            if (kept != null
                    && sheet.wanted == 0
                    && claimed.add(kept.loop().face().id())) {
                sheet.wanted = kept.loop().face().id();
            }
        }
    }

    /** The id that a face of the new boundary should end up with, or 0 for any new one. */
    int wanted(int face) {
        return sheetOf[face].wanted;
    }

    void regroup(EdgeInsertion inserted) {
        Set<Loop> touched = new HashSet<>();
        for (int half = 0; half < fresh.halfCount(); half++) {
            budget.checkTime(half);
            if (matching.isReal(half)) {
                Loop loop = brep.half(inserted.id(half)).loop();
                sheetOf[fresh.face(half)].touched.add(loop);
                touched.add(loop);
            }
        }
        List<Target> targets = new ArrayList<>();
        sheets.forEach(sheet -> addTargets(sheet, touched, targets));
        for (Target target : targets) {
            if (!target.loops.isEmpty()) {
                budget.checkTime();
                StoredFace home = home(target);
                target.loops.forEach(loop -> log.move(loop, home));
            }
        }
    }

    private void addTargets(Sheet sheet, Set<Loop> touched, List<Target> targets) {
        budget.checkTime();
        List<Loop> loops = new ArrayList<>(sheet.touched);
        long faces = sheet.beyond.isEmpty()
                ? 1
                : sheet.untouchedOuterLoops
                        + loops.stream()
                                .filter(loop -> Loops.isOuter(loop.points(), sheet.plane))
                                .count();
        KernelFault.require(faces > 0, "a face has no outer loop");
        for (int i = faces == 1 ? 1 : 0; i < sheet.beyond.size(); i++) {
            StoredFace stored = brep.findFace(sheet.beyond.get(i));
            if (stored != null) {
                stored.loops().stream().filter(loop -> !touched.contains(loop)).forEach(loops::add);
            }
        }
        List<List<Loop>> parts = faces == 1 ? List.of(loops) : nest(loops, sheet.plane);
        for (int i = 0; i < parts.size(); i++) {
            targets.add(new Target(
                    parts.get(i), i == 0 ? sheet.wanted : i < sheet.beyond.size() ? sheet.beyond.get(i) : 0));
        }
    }

    private record Outline(List<Point> points, Point lowest, List<Loop> loops) {}

    /** Gives each ring to the innermost outer loop around it. Returns the faces, the one with most loops first. */
    private List<List<Loop>> nest(List<Loop> loops, Plane plane) {
        List<Outline> outers = new ArrayList<>();
        List<Outline> rings = new ArrayList<>();
        for (Loop loop : loops) {
            List<Point> points = loop.points();
            Outline outline = new Outline(points, points.get(Loops.lowest(points)), new ArrayList<>(List.of(loop)));
            (Loops.isOuter(points, plane) ? outers : rings).add(outline);
        }
        // Of two nested loops the inner starts later, so the first that surrounds a ring is the innermost.
        outers.sort((a, b) -> Point.compare(b.lowest, a.lowest));
        for (Outline ring : rings) {
            budget.checkTime();
            int at = 0;
            while (at < outers.size() - 1 && !Loops.surrounds(outers.get(at).points, ring.lowest, plane)) {
                at++;
            }
            outers.get(at).loops.addAll(ring.loops);
        }
        return outers.stream()
                .map(Outline::loops)
                .sorted(Comparator.comparingInt(face -> -face.size()))
                .toList();
    }

    private StoredFace home(Target target) {
        StoredFace wanted = brep.findFace(target.wanted);
        if (wanted != null) {
            return wanted;
        }
        Loop loop = target.loops.get(0);
        if (target.wanted == 0
                && loop.face().id() > lastOldFace
                && claimed.add(loop.face().id())) {
            return loop.face();
        }
        if (loop.face().loopCount() == 1) {
            // The face has the wrong id, and only a spare loop can be given a new one.
            log.move(loop, loop.halves().get(0).twin().loop().face());
        }
        log.detach(loop, target.wanted != 0 ? target.wanted : brep.newFaceId());
        claimed.add(loop.face().id());
        return loop.face();
    }
}
