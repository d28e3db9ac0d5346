package org.hsms.representations.cells;

import java.util.List;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.representations.brep.body.Body;

/** A closed set of points of any dimension, or a Boolean of such. */
public sealed interface PointSet {
    /** A solid. */
    record Lump(Body body) implements PointSet {}

    /** Flat faces with no thickness. */
    record Sheet(Body faces) implements PointSet {}

    /** Straight runs from each point to the next, or one point alone. */
    record Wire(List<Point> points) implements PointSet {}

    /** A regularized one keeps only what has volume, and has no inner walls. */
    record Combined(Combiner by, boolean regularized, List<PointSet> of) implements PointSet {}

    default Stream<PointSet> leaves() {
        return this instanceof Combined combined ? combined.of.stream().flatMap(PointSet::leaves) : Stream.of(this);
    }

    default Bounds bounds() {
        return leaves().map(leaf -> leaf instanceof Lump lump
                        ? lump.body.bounds()
                        : leaf instanceof Sheet sheet
                                ? sheet.faces.bounds()
                                : Bounds.around(((Wire) leaf).points.toArray(Point[]::new)))
                .reduce(Bounds.EMPTY, Bounds::union);
    }
}
