package org.hsms.representations.formats.svg;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.approx.V3;
import org.hsms.representations.drawing.PathSegment;
import org.hsms.representations.drawing.Pen;
import org.hsms.representations.drawing.PlaneMap;
import org.hsms.representations.drawing.RingProfiles;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.DrawingContext;

/** Goes through the elements in the order in which they are painted, and collects their shapes. */
final class SvgWalk {
    private static final Set<String> NEVER_DRAWN = Set.of(
            "defs",
            "symbol",
            "clipPath",
            "mask",
            "marker",
            "pattern",
            "linearGradient",
            "radialGradient",
            "filter",
            "style",
            "script",
            "title",
            "desc",
            "metadata",
            "view",
            "font",
            "font-face",
            "color-profile");
    private static final Set<String> TEXT = Set.of("text", "flowRoot");
    private static final List<String> MARKERS = List.of("marker", "marker-start", "marker-mid", "marker-end");

    private final SvgDocument document;
    private final DrawingContext context;

    /** The elements that are being drawn, one within the other. */
    private final Set<SvgElement> open = new HashSet<>();

    /**
     * What an element takes from those around it.
     *
     * @param isChosen whether it is on a layer that is to be read
     * @param isClip whether it is a part of a clip path, where paint does not count
     */
    private record Site(
            SvgStyle style,
            PlaneMap map,
            Viewport viewport,
            List<List<Painted>> clips,
            boolean isChosen,
            boolean isClip,
            List<Painted> shapes) {

        Site within(PlaneMap inner, Viewport view) {
            return new Site(style, inner.then(map), view, clips, isChosen, isClip, shapes);
        }

        Site clipped(List<Painted> clip) {
            List<List<Painted>> all =
                    Stream.concat(clips.stream(), Stream.of(clip)).toList();
            return new Site(style, map, viewport, all, isChosen, isClip, shapes);
        }
    }

    private SvgWalk(SvgDocument document, DrawingContext context) {
        this.document = document;
        this.context = context;
    }

    static List<Painted> shapes(SvgDocument document, SvgPage page, DrawingContext context) {
        List<Painted> shapes = new ArrayList<>();
        Site site = new Site(
                SvgStyle.INITIAL,
                page.map(),
                page.viewport(),
                List.of(),
                context.layers().isEmpty(),
                false,
                shapes);
        new SvgWalk(document, context).visit(document.root(), site, SvgStyle.INITIAL);
        return shapes;
    }

    /** Runs a step whose refusals are about this element. */
    static <T> T at(SvgElement element, Supplier<T> step) {
        try {
            return step.get();
        } catch (HsmsException refusal) {
            throw refusal.kind() == HsmsException.Kind.INVALID
                    ? BadFile.because(element.place() + ": " + refusal.reason())
                    : refusal;
        }
    }

    private void warn(Site site, String reason, SvgElement element) {
        if (site.isChosen) {
            context.warnings().add(reason, element.place());
        }
    }

    private void visitAll(List<SvgElement> children, Site site) {
        for (SvgElement child : children) {
            context.count().visit();
            // An element with a prefix is some program's own note.
            if (!NEVER_DRAWN.contains(child.name()) && !child.name().contains(":")) {
                visit(child, site, SvgStyle.INITIAL);
            }
        }
    }

    /** @param user the style of the {@code use} that shows it, which may give it a size */
    private void visit(SvgElement element, Site outer, SvgStyle user) {
        SvgStyle style = outer.style.child(document.styles().declared(element));
        boolean isNamed = element.labels().anyMatch(context::isChosen);
        if (style.isRemoved() && !isNamed) {
            warn(outer, "what is hidden is left out", element);
            return;
        }
        enter(element);
        PlaneMap map = at(element, () -> outer.viewport.transform(style)).then(outer.map);
        Site site = withEffects(
                element,
                new Site(
                        style,
                        map,
                        outer.viewport,
                        outer.clips,
                        outer.isChosen || isNamed,
                        outer.isClip,
                        outer.shapes));
        switch (element.name()) {
            case "g", "a" -> visitAll(element.children(), site);
            case "svg", "symbol" ->
                visitAll(element.children(), element.parent() == null ? site : at(element, () -> framed(site, user)));
            case "switch" ->
                visitAll(
                        element.children().stream()
                                .filter(SvgWalk::isUnconditional)
                                .limit(1)
                                .toList(),
                        site);
            case "use" -> use(element, site);
            default -> draw(element, site);
        }
        open.remove(element);
    }

    private void enter(SvgElement element) {
        if (!open.add(element)) {
            throw BadFile.because(element.place() + ": it refers to itself");
        }
        context.checkNesting(open.size());
    }

    private static boolean isUnconditional(SvgElement element) {
        return !NEVER_DRAWN.contains(element.name())
                && !element.name().equals("foreignObject")
                && element.attribute("requiredExtensions").isEmpty()
                && element.attribute("systemLanguage").isEmpty();
    }

    private void use(SvgElement element, Site site) {
        context.count().visit();
        Optional<SvgElement> target = element.attribute("href").flatMap(document::target);
        V3 shift = at(element, () -> site.viewport.point(site.style, "x", "y"));
        target.ifPresentOrElse(
                shown -> visit(shown, site.within(PlaneMap.shift(shift.x(), shift.y()), site.viewport), site.style),
                () -> warn(site, "a reference to what is not in this file is left out", element));
    }

    /** A nested viewport, which cuts off what overflows it. */
    private Site framed(Site site, SvgStyle user) {
        Viewport outer = site.viewport;
        V3 corner = outer.point(site.style, "x", "y");
        BiFunction<String, Double, Double> size = (name, whole) -> outer.length(user, name)
                .or(() -> outer.length(site.style, name))
                .orElse(whole);
        Viewport.Box frame = new Viewport.Box(
                corner.x(), corner.y(), size.apply("width", outer.width()), size.apply("height", outer.height()));
        Pen pen = context.pen(site.map);
        pen.moveTo(corner);
        Stream.of(new V3(frame.width(), 0, 0), new V3(frame.width(), frame.height(), 0), new V3(0, frame.height(), 0))
                .forEach(offset -> pen.lineTo(corner.plus(offset)));
        Site cut = site.style.is("overflow", "visible") || outer.width() == 0
                ? site
                : site.clipped(
                        List.of(new Painted("", pen.paths(), Optional.empty(), true, Optional.empty(), List.of())));
        return Viewport.Box.viewOf(site.style)
                .map(view -> cut.within(view.shownIn(frame, site.style), outer.resized(view)))
                .orElseGet(() -> cut.within(PlaneMap.shift(corner.x(), corner.y()), outer.resized(frame)));
    }

    private Site withEffects(SvgElement element, Site site) {
        Stream.of("mask", "filter")
                .filter(effect -> site.style.unlessNone(effect).isPresent())
                .forEach(effect -> warn(site, "a " + effect + " is not applied", element));
        Optional<String> reference = site.style.unlessNone("clip-path");
        Optional<SvgElement> found = reference
                .flatMap(document::target)
                .filter(clip -> clip.name().equals("clipPath"))
                .filter(clip -> !clip.attribute("clipPathUnits").orElse("").equals("objectBoundingBox"));
        if (found.isEmpty()) {
            reference.ifPresent(given -> warn(site, "a clip path is not applied", element));
            return site;
        }
        SvgElement clip = found.get();
        enter(clip);
        SvgStyle style = SvgStyle.INITIAL.child(document.styles().declared(clip));
        PlaneMap map = at(clip, () -> site.viewport.transform(style)).then(site.map);
        Site inner = withEffects(clip, new Site(style, map, site.viewport, List.of(), true, true, new ArrayList<>()));
        visitAll(clip.children(), inner);
        open.remove(clip);
        return site.clipped(inner.shapes);
    }

    private void draw(SvgElement element, Site site) {
        if (!BasicShapes.NAMES.contains(element.name())) {
            warn(
                    site,
                    TEXT.contains(element.name())
                            ? "text is left out; turn it into paths first, or use a `text` profile"
                            : "what is no shape is left out",
                    element);
        } else if (site.style.isInvisible()) {
            warn(site, "what is hidden is left out", element);
        } else if (site.isChosen) {
            at(element, () -> painted(element, site)).ifPresent(site.shapes::add);
        }
    }

    private Optional<Painted> painted(SvgElement element, Site site) {
        SvgStyle style = site.style;
        Pen pen = context.pen(site.map);
        new BasicShapes(style, site.viewport, pen).draw(element.name());
        List<List<PathSegment>> paths = pen.paths();
        Optional<String> fill =
                style.fill().filter(colour -> !RingProfiles.closed(paths).isEmpty());
        Optional<Double> stroke = style.isStroked()
                ? Optional.of(site.viewport.length(style, "stroke-width").orElse(1.0)
                        * Math.sqrt(Math.abs(site.map.determinant())))
                : Optional.empty();
        if (paths.isEmpty() || site.map.determinant() == 0 || (fill.isEmpty() && stroke.isEmpty() && !site.isClip)) {
            warn(site, "a shape that paints nothing is left out", element);
            return Optional.empty();
        }
        if (MARKERS.stream().anyMatch(marker -> style.unlessNone(marker).isPresent())) {
            warn(site, "markers are left out", element);
        }
        if (style.get("fill")
                .flatMap(document::target)
                .filter(paint -> paint.name().equals("pattern"))
                .isPresent()) {
            warn(site, "a pattern is taken for a plain fill", element);
        }
        boolean isEvenOdd = style.is(site.isClip ? "clip-rule" : "fill-rule", "evenodd");
        return Optional.of(new Painted(element.place(), paths, fill, isEvenOdd, stroke, site.clips));
    }
}
