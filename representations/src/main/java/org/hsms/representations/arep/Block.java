package org.hsms.representations.arep;

import java.util.List;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.index.BoxTree;

/** A box of an AREP: two halves, or else its own patches. */
public final class Block {
    private final Bounds box;
    private final List<Block> halves;
    private final List<Bezier> patches;
    private final Fit fit;
    private final Bounds reach;
    private final long count;
    private final double volume;
    private final Lazy<BoxTree> tree = new Lazy<>();

    /**
     * How the patches differ from what they were made of, beyond the facets' own deviation.
     *
     * @param distance how far a point has moved
     * @param volume a bound on the volume that was gained or lost
     */
    public record Fit(double distance, double volume) {
        static final Fit EXACT = new Fit(0, 0);

        Fit and(Fit other) {
            return new Fit(Math.max(distance, other.distance), volume + other.volume);
        }
    }

    public Block(Bounds box, List<Bezier> patches, Fit fit) {
        this.box = box;
        this.patches = patches;
        this.fit = fit;
        halves = List.of();
        reach = patches.stream().map(Bezier::bounds).reduce(Bounds.EMPTY, Bounds::union);
        count = patches.size();
        volume = patches.stream().mapToDouble(Bezier::volume).sum();
    }

    public Block(Block low, Block high) {
        box = low.box.union(high.box);
        halves = List.of(low, high);
        patches = List.of();
        fit = low.fit.and(high.fit);
        reach = low.reach.union(high.reach);
        count = low.count + high.count;
        volume = low.volume + high.volume;
    }

    public Bounds box() {
        return box;
    }

    public List<Block> halves() {
        return halves;
    }

    /** The block's own patches, and so none if it has halves. */
    public List<Bezier> patches() {
        return patches;
    }

    public Fit fit() {
        return fit;
    }

    /** How many patches the block and those beneath it have. */
    public long count() {
        return count;
    }

    double volume() {
        return volume;
    }

    /** The blocks with no halves. */
    public Stream<Block> leaves() {
        return halves.isEmpty() ? Stream.of(this) : halves.stream().flatMap(Block::leaves);
    }

    /** The patches whose control points surround some of a box. */
    void collect(Bounds near, List<Bezier> found) {
        if (reach.meets(near)) {
            halves.forEach(half -> half.collect(near, found));
            if (halves.isEmpty()) {
                tree.get(() -> new BoxTree(patches.size(), i -> patches.get(i).bounds()))
                        .search(near, null, i -> found.add(patches.get(i)));
            }
        }
    }
}
