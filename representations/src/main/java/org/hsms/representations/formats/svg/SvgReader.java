package org.hsms.representations.formats.svg;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.hsms.core.model.ImportedProfile;
import org.hsms.representations.formats.CutLines;
import org.hsms.representations.formats.DrawingContext;
import org.hsms.representations.formats.TextFile;

/** Reads an SVG file as a profile: what it fills or, in a drawing of lines alone, what they enclose. */
public final class SvgReader {
    /** A stroke up to so many millimetres wide only marks the edge of a fill. One pixel is 0.26 to 0.35. */
    private static final double HAIRLINE = 0.36;

    private static final Pattern START = Pattern.compile("\\s*+<(\\?xml|!--|!DOCTYPE\\s++svg|(\\w++:)?svg\\b)");

    private SvgReader() {}

    /** No other format that is read begins as XML does. */
    public static boolean begins(String start) {
        return START.matcher(start).lookingAt();
    }

    public static ImportedProfile read(byte[] bytes, DrawingContext context) {
        SvgDocument document = new SvgDocument(TextFile.decode(bytes), context);
        context.checkLayers(document.elements().stream()
                .sorted(Comparator.comparing(element -> !element.name().equals("g")))
                .flatMap(SvgElement::labels)
                .distinct()
                .toList());
        SvgPage page = SvgWalk.at(document.root(), () -> SvgPage.of(document, context));
        List<Painted> shapes = SvgWalk.shapes(document, page, context);
        page.sheet()
                .ifPresent(sheet -> shapes.stream()
                        .filter(shape -> !shape.bounds().meets(sheet))
                        .forEach(shape ->
                                context.warnings().add("a shape that lies off the page counts too", shape.place())));
        boolean hasColour = shapes.stream().anyMatch(shape -> shape.fill().isPresent() && !shape.isWhite());
        boolean hasStroke = shapes.stream().anyMatch(shape -> shape.stroke().isPresent());
        return hasColour || !hasStroke ? filled(shapes, context) : enclosed(shapes, context);
    }

    private static ImportedProfile filled(List<Painted> shapes, DrawingContext context) {
        for (Painted shape : shapes) {
            if (shape.fill().isEmpty()) {
                context.warnings().add("a stroke with no fill is left out; turn it into a path first", shape.place());
            } else if (shape.stroke().orElse(0.0) > HAIRLINE) {
                context.warnings().add("a fill is read without its stroke", shape.place());
            }
        }
        return PaintedRegion.of(
                shapes.stream().filter(shape -> shape.fill().isPresent()).toList(), context);
    }

    private static ImportedProfile enclosed(List<Painted> shapes, DrawingContext context) {
        context.warnings().add("no shape is filled with a colour, so the strokes are read as lines to cut along", "");
        CutLines lines = new CutLines(context);
        for (Painted shape : shapes) {
            if (shape.stroke().isEmpty()) {
                context.warnings().add("a white shape with no stroke is left out", shape.place());
                continue;
            }
            if (shape.clips().stream()
                    .anyMatch(clip -> PaintedRegion.cuts(clip, shape.bounds(), context.tolerance()))) {
                context.warnings().add("a clip path is not applied", shape.place());
            }
            lines.add(shape.paths(), shape.place());
        }
        return lines.profile();
    }
}
