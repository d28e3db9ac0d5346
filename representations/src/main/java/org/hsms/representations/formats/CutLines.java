package org.hsms.representations.formats;

import static org.hsms.representations.formats.DrawingWarnings.shown;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.ImportedProfile;
import org.hsms.representations.drawing.Chaining;
import org.hsms.representations.drawing.PathSegment;
import org.hsms.representations.drawing.RingProfiles;

/** Lines with no fill, as a cutter follows them: loose ones are chained, and a ring within another is a hole. */
public final class CutLines {
    /** Two rings are one if their curves' middles fall alike on a grid of this many millimetres. */
    private static final double SAME_RING = 1e-5;

    /** An open chain around all else is the part's own outline, if its ends are within this share of its size. */
    private static final double NEARLY_CLOSED = 0.05;

    private final DrawingContext context;
    private final List<Chaining.Chain> closed = new ArrayList<>();
    private final List<Chaining.Chain> loose = new ArrayList<>();

    public CutLines(DrawingContext context) {
        this.context = context;
    }

    public void add(List<List<PathSegment>> paths, String place) {
        for (List<PathSegment> path : paths) {
            Chaining.Chain chain = new Chaining.Chain(path, place);
            (chain.start().equals(chain.end()) ? closed : loose).add(chain);
        }
    }

    public ImportedProfile profile() {
        Chaining chained = new Chaining(loose, context.gap(), context.budget());
        chained.branch().ifPresent(branch -> {
            throw BadFile.because(branch.place() + ": outlines branch at " + shown(branch.start())
                    + ", so their inside is in doubt; choose `layers`, or remove the line that divides them");
        });
        chained.doubled().forEach(place -> context.warnings().add("what is drawn twice counts once", place));
        List<List<PathSegment>> rings = distinct(
                Stream.concat(closed.stream(), chained.closed().stream()).toList());
        Bounds box = PathSegment.bounds(rings);
        chained.open().forEach(chain -> leaveOut(chain, box));
        if (rings.isEmpty()) {
            throw context.warnings().nothingLeft();
        }
        RingProfiles.crossing(rings, context.budget())
                .ifPresent(at -> context.warnings()
                        .add("outlines cross or touch, and what lies within two is a hole", "first at " + shown(at)));
        return context.result(RingProfiles.profile(rings), box);
    }

    private void leaveOut(Chaining.Chain chain, Bounds rest) {
        double apart = chain.start().distance(chain.end());
        String ends = "from " + shown(chain.start()) + " to " + shown(chain.end());
        Bounds box = PathSegment.bounds(List.of(chain.segments()));
        if (box.holds(rest) && apart <= NEARLY_CLOSED * box.extent()) {
            throw BadFile.because(chain.place() + ": the outer outline is open " + ends + "; a `gap` of more than "
                    + shown(apart) + " would close it");
        }
        context.warnings().add("an open chain is left out", chain.place() + " " + ends);
    }

    /** By the even-odd rule, a ring that is drawn twice would vanish. */
    private List<List<PathSegment>> distinct(List<Chaining.Chain> chains) {
        Set<Set<List<Long>>> seen = new HashSet<>();
        List<List<PathSegment>> rings = new ArrayList<>();
        for (Chaining.Chain chain : chains) {
            context.budget().checkTime(seen.size());
            Set<List<Long>> middles = chain.segments().stream()
                    .map(segment -> segment.middle().times(1 / SAME_RING))
                    .map(at -> List.of(Math.round(at.x()), Math.round(at.y())))
                    .collect(Collectors.toSet());
            if (RingProfiles.closed(List.of(chain.segments())).isEmpty()) {
                context.warnings().add("an outline that encloses nothing is left out", chain.place());
            } else if (seen.add(middles)) {
                rings.add(chain.segments());
            } else {
                context.warnings().add("what is drawn twice counts once", chain.place());
            }
        }
        return rings;
    }
}
