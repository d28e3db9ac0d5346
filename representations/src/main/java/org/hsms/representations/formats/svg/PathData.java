package org.hsms.representations.formats.svg;

import org.hsms.representations.approx.V3;
import org.hsms.representations.drawing.PathSegment;
import org.hsms.representations.drawing.Pen;
import org.hsms.representations.drawing.PlaneMap;

/** Draws the commands of a path's {@code d}. */
final class PathData {
    private static final String COMMANDS = "MmLlHhVvCcSsQqTtAaZz";

    /** An arc whose chord is a diameter to within this share is a half, as rounding alone would not make it. */
    private static final double HALF = 1e-12;

    private final SvgScanner in;
    private final Pen pen;
    private V3 start = V3.ZERO;
    private V3 at = V3.ZERO;

    /** The last control point, and the degree of its curve if the command before drew one. */
    private V3 control = V3.ZERO;

    private int degree;

    private PathData(String text, Pen pen) {
        this.in = new SvgScanner("d", text);
        this.pen = pen;
    }

    static void draw(String text, Pen pen) {
        PathData path = new PathData(text, pen);
        char command = ' ';
        while (path.in.hasMore()) {
            if (command == ' ') {
                command = path.in.oneOf("Mm", "M");
            } else if (command == 'Z' || command == 'z' || !path.in.hasNumber()) {
                command = path.in.oneOf(COMMANDS, "a command");
            } else if (command == 'M' || command == 'm') {
                command = command == 'M' ? 'L' : 'l';
            }
            path.run(Character.toUpperCase(command), Character.isLowerCase(command) ? path.at : V3.ZERO);
        }
    }

    private void run(char command, V3 origin) {
        int before = degree;
        degree = 0;
        V3 mirrored = at.plus(at.minus(control));
        switch (command) {
            case 'M' -> {
                start = origin.plus(in.point());
                at = start;
                pen.moveTo(at);
            }
            case 'L' -> lineTo(origin.plus(in.point()));
            case 'H' -> lineTo(new V3(origin.x() + in.number(), at.y(), 0));
            case 'V' -> lineTo(new V3(at.x(), origin.y() + in.number(), 0));
            case 'C' -> bezier(at, origin.plus(in.point()), origin.plus(in.point()), origin.plus(in.point()));
            case 'S' -> bezier(at, before == 3 ? mirrored : at, origin.plus(in.point()), origin.plus(in.point()));
            case 'Q' -> bezier(at, origin.plus(in.point()), origin.plus(in.point()));
            case 'T' -> bezier(at, before == 2 ? mirrored : at, origin.plus(in.point()));
            case 'A' -> {
                V3 radii = in.point();
                double tilt = in.number();
                boolean isLarge = in.oneOf("01", "a flag, 0 or 1,") == '1';
                boolean isPositive = in.oneOf("01", "a flag, 0 or 1,") == '1';
                V3 to = origin.plus(in.point());
                arc(pen, at, to, new Ellipse(Math.abs(radii.x()), Math.abs(radii.y()), tilt), isLarge, isPositive);
                at = to;
            }
            default -> {
                pen.close();
                at = start;
            }
        }
    }

    private void lineTo(V3 to) {
        pen.lineTo(to);
        at = to;
    }

    private void bezier(V3... points) {
        pen.bezier(points);
        degree = points.length - 1;
        control = points[degree - 1];
        at = points[degree];
    }

    /** @param tilt from +x to its first axis, in degrees */
    record Ellipse(double rx, double ry, double tilt) {}

    /** Radii that are too small to span the ends grow until they do, as the specification has it. */
    static void arc(Pen pen, V3 from, V3 to, Ellipse ellipse, boolean isLarge, boolean isPositive) {
        V3 way = PlaneMap.direction(ellipse.tilt);
        V3 across = PathSegment.leftOf(way);
        V3 half = to.minus(from).times(0.5);
        // Half the chord, where the ellipse is the unit circle.
        V3 chord = new V3(half.dot(way) / ellipse.rx, half.dot(across) / ellipse.ry, 0);
        double sine = chord.length();
        if (!(sine > 0 && Double.isFinite(sine))) {
            pen.lineTo(to);
            return;
        }
        double small = sine >= 1 - HALF ? Math.PI : 2 * StrictMath.asin(sine);
        double sweep = (isLarge ? 2 * Math.PI - small : small) * (isPositive ? 1 : -1);
        if (ellipse.rx == ellipse.ry) {
            pen.arcTo(from, to, sweep);
            return;
        }
        double growth = Math.max(1, sine);
        V3 x = way.times(growth * ellipse.rx);
        V3 y = across.times(growth * ellipse.ry);
        V3 arm = chord.plus(PathSegment.leftOf(chord).times(1 / StrictMath.tan(sweep / 2)))
                .times(-1 / growth);
        V3 centre = from.minus(x.times(arm.x())).minus(y.times(arm.y()));
        pen.ellipse(centre, x, y, StrictMath.atan2(arm.y(), arm.x()), sweep);
    }
}
