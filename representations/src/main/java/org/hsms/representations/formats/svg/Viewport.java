package org.hsms.representations.formats.svg;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.Locale;
import java.util.Optional;
import org.hsms.representations.approx.V3;
import org.hsms.representations.drawing.PlaneMap;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.DrawingWarnings;

/** The size of the nearest viewport in user units, and how many of them are an inch: all that a length depends on. */
record Viewport(double width, double height, double perInch) {
    static final double MM_PER_INCH = 25.4;

    /** The size of the font, as a browser has it. */
    private static final double EM = 16;

    /** A {@code viewBox}, or the rectangle that it is shown in. */
    record Box(double x, double y, double width, double height) {
        static Optional<Box> viewOf(SvgStyle style) {
            return style.get("viewBox").or(() -> style.get("viewbox")).map(text -> {
                SvgScanner in = new SvgScanner("viewBox", text);
                Box view = new Box(in.number(), in.number(), in.number(), in.number());
                if (!(view.width > 0 && view.height > 0)) {
                    throw BadFile.because("viewBox must have a width and a height");
                }
                return view;
            });
        }

        /** The map that shows this in another, as the element's {@code preserveAspectRatio} says. */
        PlaneMap shownIn(Box frame, SvgStyle style) {
            String how = style.get("preserveAspectRatio").orElse("");
            double scaleX = frame.width / width;
            double scaleY = frame.height / height;
            if (!how.contains("none")) {
                scaleX = how.contains("slice") ? Math.max(scaleX, scaleY) : Math.min(scaleX, scaleY);
                scaleY = scaleX;
            }
            return PlaneMap.shift(-x, -y)
                    .then(PlaneMap.scale(scaleX, scaleY))
                    .then(PlaneMap.shift(
                            frame.x + share(how, "x") * (frame.width - scaleX * width),
                            frame.y + share(how, "Y") * (frame.height - scaleY * height)));
        }

        private static double share(String how, String axis) {
            return how.contains(axis + "Min") ? 0 : how.contains(axis + "Max") ? 1 : 0.5;
        }
    }

    Viewport resized(Box box) {
        return new Viewport(box.width, box.height, perInch);
    }

    /** An attribute in user units, if it is given. Its name tells what a percentage is of. */
    Optional<Double> length(SvgStyle style, String name) {
        double whole = name.matches("[cr]?x[12]?|width")
                ? width
                : name.matches("[cr]?y[12]?|height") ? height : Math.sqrt((width * width + height * height) / 2);
        return style.get(name).map(text -> {
            SvgScanner in = new SvgScanner(name, text);
            double length = length(in, whole);
            if (in.hasMore()) {
                throw in.expected("its end");
            }
            return length;
        });
    }

    V3 point(SvgStyle style, String x, String y) {
        return new V3(length(style, x).orElse(0.0), length(style, y).orElse(0.0), 0);
    }

    private double length(SvgScanner in, double whole) {
        double number = in.number();
        return switch (in.word().toLowerCase(Locale.ROOT)) {
            case "", "px" -> number;
            case "%" -> number * whole / 100;
            case "in" -> number * perInch;
            case "mm" -> number * perInch / MM_PER_INCH;
            case "cm" -> number * 10 * perInch / MM_PER_INCH;
            case "pt" -> number * perInch / 72;
            case "pc" -> number * perInch / 6;
            case "em", "rem" -> number * EM;
            default -> throw in.expected("one of px, mm, cm, in, pt, pc, em and %");
        };
    }

    /** From an element's own coordinates to its parent's. */
    PlaneMap transform(SvgStyle style) {
        SvgScanner in =
                new SvgScanner("transform", style.unlessNone("transform").orElse(""));
        if (!in.hasMore()) {
            return PlaneMap.IDENTITY;
        }
        PlaneMap map = PlaneMap.IDENTITY;
        while (in.hasMore()) {
            String name = in.word();
            in.oneOf("(", "\"(\"");
            DoubleList values = new DoubleArrayList();
            while (in.hasNumber()) {
                values.add(name.startsWith("translate") ? length(in, values.isEmpty() ? width : height) : degrees(in));
            }
            in.oneOf(")", "\")\"");
            map = step(name, values.toDoubleArray()).then(map);
        }
        return about(origin(style), map);
    }

    private static double degrees(SvgScanner in) {
        double number = in.number();
        return switch (in.word()) {
            case "", "deg" -> number;
            case "rad" -> Math.toDegrees(number);
            case "turn" -> 360 * number;
            default -> throw in.expected("one of deg, rad and turn");
        };
    }

    private V3 origin(SvgStyle style) {
        if (style.get("transform-box").isPresent() && !style.is("transform-box", "view-box")) {
            throw BadFile.because("transform-box is not supported; save the file as plain SVG");
        }
        String text = style.get("transform-origin")
                .orElse("0 0")
                .replaceFirst("^(top|bottom)$", "center $1")
                .replaceFirst("^(\\w++)\\s++(left|right)$|^(top|bottom)\\s++(center)$", "$2$4 $1$3")
                .replaceAll("left|top", "0")
                .replaceAll("right|bottom", "100%")
                .replace("center", "50%");
        SvgScanner in = new SvgScanner("transform-origin", text);
        return new V3(length(in, width), in.hasMore() ? length(in, height) : height / 2, 0);
    }

    private static PlaneMap about(V3 centre, PlaneMap map) {
        return PlaneMap.shift(-centre.x(), -centre.y()).then(map).then(PlaneMap.shift(centre.x(), centre.y()));
    }

    private static PlaneMap step(String name, double[] v) {
        return switch (name + v.length) {
            case "matrix6" -> new PlaneMap(v[0], v[1], v[2], v[3], v[4], v[5]);
            case "translate1", "translateX1" -> PlaneMap.shift(v[0], 0);
            case "translateY1" -> PlaneMap.shift(0, v[0]);
            case "translate2" -> PlaneMap.shift(v[0], v[1]);
            case "scale1", "scale2" -> PlaneMap.scale(v[0], v[v.length - 1]);
            case "scaleX1" -> PlaneMap.scale(v[0], 1);
            case "scaleY1" -> PlaneMap.scale(1, v[0]);
            case "rotate1" -> PlaneMap.turn(v[0]);
            case "rotate3" -> about(new V3(v[1], v[2], 0), PlaneMap.turn(v[0]));
            case "skewX1" -> new PlaneMap(1, 0, StrictMath.tan(Math.toRadians(v[0])), 1, 0, 0);
            case "skewY1" -> new PlaneMap(1, StrictMath.tan(Math.toRadians(v[0])), 0, 1, 0, 0);
            default ->
                throw BadFile.because(
                        "there is no transform " + DrawingWarnings.quoted(name) + " of " + v.length + " numbers");
        };
    }
}
