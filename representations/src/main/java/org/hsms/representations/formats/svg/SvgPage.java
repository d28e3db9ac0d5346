package org.hsms.representations.formats.svg;

import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.drawing.PlaneMap;
import org.hsms.representations.formats.DrawingContext;

/**
 * The root's coordinates on paper.
 *
 * @param map from user units to millimetres, with y upward from the page's lower left corner
 * @param sheet the page after that map, if the file gives its size
 */
record SvgPage(PlaneMap map, Viewport viewport, Optional<Bounds> sheet) {
    private static final double CSS_PER_INCH = 96;
    private static final double ILLUSTRATOR_PER_INCH = 72;
    private static final double OLD_INKSCAPE_PER_INCH = 90;

    static SvgPage of(SvgDocument document, DrawingContext context) {
        SvgStyle style = SvgStyle.INITIAL.child(document.styles().declared(document.root()));
        Optional<Viewport.Box> view = Viewport.Box.viewOf(style);
        Viewport paper = new Viewport(0, 0, perInch(document));
        // A percentage is of a window, and there is none: it comes out as 0, and counts as not given.
        Optional<Double> width = paper.length(style, "width").filter(length -> length > 0);
        Optional<Double> height = paper.length(style, "height").filter(length -> length > 0);
        Viewport.Box user = view.orElse(new Viewport.Box(0, 0, width.orElse(0.0), height.orElse(0.0)));
        Viewport.Box frame = new Viewport.Box(0, 0, user.width(), user.height());
        if (view.isPresent() && context.unit().isEmpty()) {
            double scale = width.map(length -> length / user.width())
                    .or(() -> height.map(length -> length / user.height()))
                    .orElse(1.0);
            frame = new Viewport.Box(0, 0, scale * user.width(), height.orElse(scale * user.height()));
        }
        boolean isInPixels = view.isEmpty()
                || Stream.of("width", "height")
                        .noneMatch(name -> style.get(name).orElse("").matches(".*(mm|cm|in|pt|pc)"));
        if (isInPixels && paper.perInch() != CSS_PER_INCH && context.unit().isEmpty()) {
            context.warnings()
                    .add("an inch is taken as " + (int) paper.perInch() + " pixels, as the file's program has it", "");
        }
        double pixel = context.millimetresPerUnit().orElse(Viewport.MM_PER_INCH / paper.perInch());
        PlaneMap map = (view.isPresent() ? user.shownIn(frame, style) : PlaneMap.IDENTITY)
                .then(new PlaneMap(pixel, 0, 0, -pixel, 0, pixel * frame.height()));
        if (style.is("data-origin", "model")) {
            return new SvgPage(new PlaneMap(map.a(), 0, 0, map.d(), 0, 0), paper.resized(user), Optional.empty());
        }
        return new SvgPage(
                map,
                paper.resized(user),
                Optional.of(new Bounds(0, 0, 0, pixel * frame.width(), pixel * frame.height(), 0))
                        .filter(sheet -> sheet.highX() > 0 && sheet.highY() > 0));
    }

    private static double perInch(SvgDocument document) {
        boolean isOldInkscape =
                document.root().attribute("inkscape:version").orElse("").matches("(?s)0\\.([34]\\d|91)\\b.*");
        return isOldInkscape
                ? OLD_INKSCAPE_PER_INCH
                : document.isFromIllustrator() ? ILLUSTRATOR_PER_INCH : CSS_PER_INCH;
    }
}
