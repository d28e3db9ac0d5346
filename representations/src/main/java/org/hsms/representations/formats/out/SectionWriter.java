package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Export;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Extent;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.CrossSection;

/** The loops of a section, as x to the right and y upward: seen from above, from the front, or from the right. */
record SectionWriter(List<List<V3>> loops) {
    static SectionWriter of(ExportedSolid solid, Export export, Consumer<String> warn, Budget budget) {
        int axis = export.axis();
        Bounds box = Extent.of(solid.boundary(), solid.placement());
        BigDecimal middle = box.isEmpty()
                ? BigDecimal.ZERO
                : BigDecimal.valueOf(V3.centreOf(box).get(axis));
        BigDecimal at = export.offset().orElse(middle);
        Body placed = solid.boundary().faces().placed(solid.placement());
        List<List<V3>> loops = CrossSection.of(placed, Plane.across(axis, Point.of(at, at, at)), budget).stream()
                .map(loop -> loop.stream()
                        .map(point -> V3.of(Point.of(point.exact())))
                        .map(point -> new V3(point.get(axis == 0 ? 1 : 0), point.get(axis == 2 ? 1 : 2), 0))
                        .toList())
                .toList();
        if (loops.isEmpty()) {
            warn.accept("the plane " + "xyz".charAt(axis) + "=" + at.toPlainString() + " misses the solid");
        }
        return new SectionWriter(loops);
    }

    /** One unit is one millimetre. The mark of the origin lets the section be read back where it was. */
    byte[] svg() {
        Bounds box = loops.stream()
                .flatMap(List::stream)
                .map(point -> point.around(1))
                .reduce(Bounds::union)
                .orElse(V3.ZERO.around(1));
        String width = ExportedSolid.text(box.highX() - box.lowX());
        String height = ExportedSolid.text(box.highY() - box.lowY());
        String path = loops.stream()
                .map(loop -> loop.stream()
                        .map(point -> ExportedSolid.text(point.x()) + "," + ExportedSolid.text(-point.y()))
                        .collect(Collectors.joining(" L", "M", " Z")))
                .collect(Collectors.joining("\n"));
        return String.format(
                        Locale.ROOT,
                        """
<svg xmlns="http://www.w3.org/2000/svg" width="%smm" height="%smm" viewBox="%s %s %1$s %2$s" data-origin="model">
<path fill="#d3d8e0" fill-rule="evenodd" stroke="#000" stroke-width="0.1" d="%s"/>
</svg>
""",
                        width,
                        height,
                        ExportedSolid.text(box.lowX()),
                        ExportedSolid.text(-box.highY()),
                        path)
                .getBytes(UTF_8);
    }

    /** Closed polylines in release 12, which every cutter reads. */
    byte[] dxf() {
        StringBuilder pairs =
                new StringBuilder("0 SECTION 2 HEADER 9 $ACADVER 1 AC1009 0 ENDSEC 0 SECTION 2 ENTITIES ");
        for (List<V3> loop : loops) {
            pairs.append("0 POLYLINE 8 0 66 1 10 0 20 0 30 0 70 1 ");
            loop.forEach(point -> pairs.append("0 VERTEX 8 0 10 " + ExportedSolid.text(point.x()) + " 20 "
                    + ExportedSolid.text(point.y()) + " 30 0 "));
            pairs.append("0 SEQEND 8 0 ");
        }
        return pairs.append("0 ENDSEC 0 EOF ").toString().replace(' ', '\n').getBytes(UTF_8);
    }
}
