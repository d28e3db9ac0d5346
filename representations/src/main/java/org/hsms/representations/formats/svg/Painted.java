package org.hsms.representations.formats.svg;

import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.drawing.PathSegment;
import org.hsms.representations.drawing.RingProfiles;

/**
 * One shape where it is drawn, in millimetres.
 *
 * @param fill its colour, unless it has none or encloses nothing
 * @param stroke the width of its stroke, if it has one
 * @param clips each is the shapes of one clip path, which together let it show
 */
record Painted(
        String place,
        List<List<PathSegment>> paths,
        Optional<String> fill,
        boolean isEvenOdd,
        Optional<Double> stroke,
        List<List<Painted>> clips) {

    Bounds bounds() {
        return PathSegment.bounds(paths);
    }

    boolean isWhite() {
        return fill.filter(SvgStyle::isWhite).isPresent();
    }

    /** Whether it is a rectangle along the axes, and so all of its box. */
    boolean isBox() {
        List<List<PathSegment>> rings = RingProfiles.closed(paths);
        return rings.size() == 1
                && rings.get(0).size() == 4
                && rings.get(0).stream()
                        .allMatch(side -> side.sweep() == 0
                                && (side.from().x() == side.to().x()
                                        || side.from().y() == side.to().y()));
    }
}
