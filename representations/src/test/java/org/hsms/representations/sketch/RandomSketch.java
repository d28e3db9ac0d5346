package org.hsms.representations.sketch;

import static java.util.Objects.requireNonNull;
import static org.hsms.core.model.Sketch.Type.ANGLE;
import static org.hsms.core.model.Sketch.Type.COINCIDENT;
import static org.hsms.core.model.Sketch.Type.DISTANCE;
import static org.hsms.core.model.Sketch.Type.EQUAL;
import static org.hsms.core.model.Sketch.Type.FIXED;
import static org.hsms.core.model.Sketch.Type.HORIZONTAL;
import static org.hsms.core.model.Sketch.Type.MIDPOINT;
import static org.hsms.core.model.Sketch.Type.ON;
import static org.hsms.core.model.Sketch.Type.PARALLEL;
import static org.hsms.core.model.Sketch.Type.PERPENDICULAR;
import static org.hsms.core.model.Sketch.Type.RADIUS;
import static org.hsms.core.model.Sketch.Type.SYMMETRIC;
import static org.hsms.core.model.Sketch.Type.TANGENT;
import static org.hsms.core.model.Sketch.Type.VERTICAL;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Sketch;
import org.hsms.representations.approx.V3;

/**
 * A fully constrained sketch that is built as with ruler and compass, so its solution is known. Each step places new
 * points from earlier ones, well clear of where they could lie on the other side. The drawing is then disturbed.
 */
final class RandomSketch {
    private static final double CLEARANCE = 6;
    private static final double LEAST_SINE = 0.4;

    final Map<String, V3> truth = new LinkedHashMap<>();
    private final SketchBuilder sketch = new SketchBuilder();
    private final List<List<String>> lines = new ArrayList<>();
    private final Random random;
    private final double noise;
    private int names;

    RandomSketch(long seed, int steps, double noise) {
        random = new Random(seed);
        this.noise = noise;
        truth.put("a", new V3(3, 4, 0));
        truth.put("b", new V3(23, 9, 0));
        sketch.point("a", 3, 4).point("b", 23, 9).rule("pins", FIXED, "a b");
        line("a", "b");
        List<Construction> kinds = List.of(
                this::triangle,
                this::corner,
                this::offset,
                this::square,
                this::copy,
                this::mirror,
                this::level,
                this::bend,
                this::rollers,
                this::meeting);
        for (int step = 0; step < steps; step++) {
            List<String> base = lines.get(random.nextInt(lines.size()));
            kinds.get(random.nextInt(kinds.size())).add(base.get(0), base.get(1), base.get(2));
        }
    }

    private interface Construction {
        void add(String line, String from, String to);
    }

    Sketch build() {
        return sketch.build();
    }

    private V3 at(String point) {
        return requireNonNull(truth.get(point));
    }

    private String point(V3 at) {
        String name = "p" + names++;
        truth.put(name, at);
        sketch.point(name, at.x() + random.nextDouble(-noise, noise), at.y() + random.nextDouble(-noise, noise));
        return name;
    }

    private String curve(Sketch.Curve curve) {
        sketch.curve("c" + names, curve);
        return "c" + names++;
    }

    private String line(String from, String to) {
        String name = curve(new Sketch.Line(from, to));
        lines.add(List.of(name, from, to));
        return name;
    }

    private void rule(Sketch.Type type, String... of) {
        sketch.rule("k" + names++, type, String.join(" ", of));
    }

    private void dimension(Sketch.Type type, double value, String... of) {
        sketch.rule("k" + names++, type, String.join(" ", of), value);
    }

    private double length() {
        return random.nextDouble(12, 30);
    }

    private double side() {
        return random.nextBoolean() ? 1 : -1;
    }

    private V3 way(String from, String to) {
        return at(to).minus(at(from)).unit();
    }

    private static V3 turned(V3 way, double degrees) {
        double angle = Math.toRadians(degrees);
        return way.times(Math.cos(angle)).plus(new V3(-way.y(), way.x(), 0).times(Math.sin(angle)));
    }

    private void triangle(String line, String a, String b) {
        V3 apex = at(a).plus(
                        turned(way(a, b), side() * random.nextDouble(30, 120)).times(length()));
        if (apex.minus(at(a)).unit().cross(apex.minus(at(b)).unit()).length() > LEAST_SINE) {
            String p = point(apex);
            dimension(DISTANCE, apex.distance(at(a)), p, a);
            dimension(DISTANCE, apex.distance(at(b)), line(b, p));
        }
    }

    private void corner(String line, String a, String b) {
        double degrees = random.nextDouble(25, 155);
        double length = length();
        String next =
                line(b, point(at(b).plus(turned(way(b, a), side() * degrees).times(length))));
        dimension(ANGLE, degrees, line, next);
        dimension(DISTANCE, length, next);
    }

    private void offset(String line, String a, String b) {
        double degrees = random.nextDouble(30, 55);
        double length = length();
        String p = point(at(a).plus(turned(way(a, b), side() * degrees).times(length)));
        dimension(DISTANCE, length * Math.sin(Math.toRadians(degrees)), p, line);
        dimension(DISTANCE, length, line(a, p));
    }

    private void square(String line, String a, String b) {
        String middle = point(at(a).toward(at(b), 0.5));
        double length = length();
        String next = line(
                middle, point(at(middle).plus(turned(way(a, b), side() * 90).times(length))));
        rule(MIDPOINT, middle, line);
        rule(PERPENDICULAR, line, next);
        dimension(DISTANCE, length, next);
    }

    private void copy(String line, String a, String b) {
        String anchor = lines.get(random.nextInt(lines.size())).get(2);
        String start = point(at(anchor));
        String next = line(start, point(at(anchor).plus(at(b).minus(at(a)).times(side()))));
        rule(COINCIDENT, start, anchor);
        rule(PARALLEL, line, next);
        rule(EQUAL, next, line);
    }

    private void mirror(String line, String a, String b) {
        String original = lines.get(random.nextInt(lines.size())).get(2);
        V3 normal = turned(way(a, b), 90);
        V3 image = at(original).minus(normal.times(2 * at(original).minus(at(a)).dot(normal)));
        if (image.distance(at(a)) > 2 * CLEARANCE && image.distance(at(a)) < 60) {
            String p = point(image);
            rule(SYMMETRIC, original, p, line);
            line(a, p);
        }
    }

    private void level(String line, String a, String b) {
        int axis = random.nextInt(2);
        double length = length();
        String next = line(b, point(at(b).plus(V3.along(axis).times(side() * length))));
        rule(axis == 0 ? HORIZONTAL : VERTICAL, next);
        sketch.rule(
                "k" + names++,
                new Sketch.Constraint(
                        DISTANCE,
                        List.of(next),
                        Optional.of(Quantity.of(length)),
                        Optional.of(axis == 0 ? Sketch.Axis.X : Sketch.Axis.Y)));
    }

    /** A tangent arc, and a tangent line after it. */
    private void bend(String line, String a, String b) {
        double side = side();
        double radius = length();
        double degrees = random.nextDouble(40, 300);
        double length = length();
        String centre = point(at(b).plus(turned(way(a, b), side * 90).times(radius)));
        String end = point(at(centre).plus(turned(at(b).minus(at(centre)), side * degrees)));
        String arc = curve(side > 0 ? new Sketch.Arc(centre, b, end) : new Sketch.Arc(centre, end, b));
        String next =
                line(end, point(at(end).plus(turned(way(a, b), side * degrees).times(length))));
        rule(TANGENT, line, arc);
        rule(TANGENT, arc, next);
        dimension(RADIUS, radius, arc);
        dimension(ANGLE, degrees, arc);
        dimension(DISTANCE, length, next);
    }

    /** A circle about a line's end, and another that touches it and the line. */
    private void rollers(String line, String a, String b) {
        double large = random.nextDouble(25, 30);
        double small = random.nextDouble(CLEARANCE, 8);
        double apart = large + side() * small;
        V3 way = way(a, b);
        V3 at = at(b).plus(way.times(side() * Math.sqrt(apart * apart - small * small)))
                .plus(turned(way, side() * 90).times(small));
        String ring = curve(new Sketch.Circle(b, large + noise));
        String roller = curve(new Sketch.Circle(point(at), small - noise));
        dimension(RADIUS, large, ring);
        dimension(RADIUS, small, roller);
        rule(TANGENT, ring, roller);
        rule(TANGENT, roller, line);
    }

    /** Where a line leaves a circle about its end. */
    private void meeting(String line, String a, String b) {
        double radius = length();
        String ring = curve(new Sketch.Circle(b, radius + noise));
        String p = point(at(b).plus(way(a, b).times(radius)));
        dimension(RADIUS, radius, ring);
        rule(ON, p, ring);
        rule(ON, line, p);
    }
}
