package org.hsms.representations.formats.svg;

import java.util.Set;
import java.util.function.IntFunction;
import org.hsms.representations.approx.V3;
import org.hsms.representations.drawing.Pen;
import org.hsms.representations.formats.BadFile;

/** Draws the elements that have an outline. */
record BasicShapes(SvgStyle style, Viewport viewport, Pen pen) {
    static final Set<String> NAMES = Set.of("path", "rect", "circle", "ellipse", "line", "polyline", "polygon");

    void draw(String name) {
        switch (name) {
            case "path" -> PathData.draw(style.unlessNone("d").orElse(""), pen);
            case "rect" -> rectangle(viewport.point(style, "x", "y"), size("width"), size("height"));
            case "circle" -> ellipse(size("r"), size("r"));
            case "ellipse" -> ellipse(radius("rx", "ry"), radius("ry", "rx"));
            case "line" -> {
                pen.moveTo(viewport.point(style, "x1", "y1"));
                pen.lineTo(viewport.point(style, "x2", "y2"));
            }
            default -> polyline(name.equals("polygon"));
        }
    }

    private double size(String name) {
        double size = viewport.length(style, name).orElse(0.0);
        if (size < 0) {
            throw BadFile.because(name + " must not be negative");
        }
        return size;
    }

    /** Each radius stands in for the other. */
    private double radius(String name, String other) {
        return size(style.get(name).isPresent() ? name : other);
    }

    private void ellipse(double rx, double ry) {
        V3 centre = viewport.point(style, "cx", "cy");
        if (rx == ry) {
            pen.circle(centre, rx);
        } else if (rx > 0 && ry > 0) {
            pen.moveTo(centre.plus(new V3(rx, 0, 0)));
            pen.ellipse(centre, new V3(rx, 0, 0), new V3(0, ry, 0), 0, 2 * Math.PI);
        }
    }

    private void rectangle(V3 corner, double width, double height) {
        if (width == 0 || height == 0) {
            return;
        }
        double rx = Math.min(width / 2, radius("rx", "ry"));
        double ry = Math.min(height / 2, radius("ry", "rx"));
        PathData.Ellipse round = new PathData.Ellipse(ry == 0 ? 0 : rx, rx == 0 ? 0 : ry, 0);
        double[] xs = {width - round.rx(), width, width, width - round.rx(), round.rx(), 0, 0, round.rx()};
        double[] ys = {0, round.ry(), height - round.ry(), height, height, height - round.ry(), round.ry(), 0};
        IntFunction<V3> at = i -> corner.plus(new V3(xs[i], ys[i], 0));
        pen.moveTo(at.apply(xs.length - 1));
        for (int i = 0; i < xs.length; i += 2) {
            pen.lineTo(at.apply(i));
            PathData.arc(pen, at.apply(i), at.apply(i + 1), round, false, true);
        }
    }

    private void polyline(boolean isClosed) {
        SvgScanner in = new SvgScanner("points", style.get("points").orElse(""));
        if (in.hasMore()) {
            pen.moveTo(in.point());
        }
        while (in.hasMore()) {
            pen.lineTo(in.point());
        }
        if (isClosed) {
            pen.close();
        }
    }
}
