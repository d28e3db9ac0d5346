package org.hsms.representations.sketch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Quantity;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;

/** Writes sketches briefly. Names in a list are separated by spaces. */
public final class SketchBuilder {
    private final Map<String, Vec2> points = new HashMap<>();
    private final Map<String, Sketch.Curve> curves = new HashMap<>();
    private final Map<String, Sketch.Constraint> constraints = new HashMap<>();
    private final Map<String, Sketch.Outside> outside = new HashMap<>();

    /** A rough drawing of abcd, whose sides are level and plumb. */
    public static SketchBuilder rectangle() {
        return new SketchBuilder()
                .point("a", 0, 0)
                .point("b", 27, 2)
                .point("c", 29, 18)
                .point("d", -1, 22)
                .lines("ab bc cd da")
                .rule("h1", Sketch.Type.HORIZONTAL, "ab")
                .rule("h2", Sketch.Type.HORIZONTAL, "cd")
                .rule("v1", Sketch.Type.VERTICAL, "bc")
                .rule("v2", Sketch.Type.VERTICAL, "da");
    }

    public static SketchBuilder rectangle(double width, double height) {
        return rectangle()
                .rule("pin", Sketch.Type.FIXED, "a")
                .rule("w", Sketch.Type.DISTANCE, "ab", width)
                .rule("h", Sketch.Type.DISTANCE, "b c", height);
    }

    public SketchBuilder point(String name, double x, double y) {
        points.put(name, Vec2.of(x, y));
        return this;
    }

    /** Each is named by the letters of its two points. */
    public SketchBuilder lines(String names) {
        words(names).forEach(name -> curve(name, new Sketch.Line(name.substring(0, 1), name.substring(1))));
        return this;
    }

    public SketchBuilder curve(String name, Sketch.Curve curve) {
        curves.put(name, curve);
        return this;
    }

    public SketchBuilder rule(String name, Sketch.Type type, String of) {
        return rule(name, new Sketch.Constraint(type, words(of), Optional.empty(), Optional.empty()));
    }

    public SketchBuilder rule(String name, Sketch.Type type, String of, double value) {
        return rule(name, new Sketch.Constraint(type, words(of), Optional.of(Quantity.of(value)), Optional.empty()));
    }

    public SketchBuilder rule(String name, Sketch.Constraint constraint) {
        constraints.put(name, constraint);
        return this;
    }

    public SketchBuilder outside(String name, Sketch.Figure drawn, Sketch.Figure now) {
        outside.put(
                name,
                new Sketch.Outside(
                        Optional.empty(), Optional.empty(), Optional.empty(), Optional.of(drawn), Optional.of(now)));
        return this;
    }

    private static List<String> words(String names) {
        return List.of(names.split(" ", -1));
    }

    public Sketch build() {
        return new Sketch(points, curves, constraints, outside);
    }

    public Sketch.Solution solve() {
        return solve(build());
    }

    public static Sketch.Solution solve(Sketch sketch) {
        return Sketches.solve(sketch, Optional.empty(), "", Budget.unlimited());
    }

    public Sketch.Solution drag(String point, double x, double y) {
        return Sketches.solve(build(), Optional.of(new Sketch.Drag(point, Vec2.of(x, y))), "", Budget.unlimited());
    }

    public Profile.Loops loops() {
        return (Profile.Loops) Sketches.profile(build(), "", Budget.unlimited());
    }
}
