package org.hsms.representations.sketch;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Vec2;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.representations.approx.V3;
import org.hsms.representations.sketch.Geometry.Dot;
import org.hsms.representations.sketch.Geometry.Line;
import org.hsms.representations.sketch.Geometry.Round;

/** A sketch's points and curves as unknowns, with the values that they are drawn at. */
final class SketchDrawing {
    static final String X_AXIS = "x";

    /** What every sketch can refer to, unless it uses the name itself. */
    private static final Map<String, Sketch.Figure> BUILT_IN = Map.of(
            "origin",
            new Sketch.Figure(Vec2.of(0, 0), Optional.empty(), Optional.empty()),
            X_AXIS,
            new Sketch.Figure(Vec2.of(0, 0), Optional.of(Vec2.of(1, 0)), Optional.empty()),
            "y",
            new Sketch.Figure(Vec2.of(0, 0), Optional.of(Vec2.of(0, 1)), Optional.empty()));

    /** The signs that join and qualify the names of faces. */
    private static final Pattern RESERVED = Pattern.compile("[&()#~]");

    final Map<String, Dot> points = new LinkedHashMap<>();
    final Map<String, Geometry> curves = new LinkedHashMap<>();

    /** What holds whatever the constraints are. */
    final List<Rule> innate = new ArrayList<>();

    private final Map<String, Geometry> outside = new HashMap<>();
    private final Map<String, Geometry> builtIn = new HashMap<>();
    private final DoubleArrayList drawn = new DoubleArrayList();

    /** For a coordinate, the other one of its point. A radius is its own. */
    private final IntArrayList mates = new IntArrayList();

    private final String path;

    SketchDrawing(Sketch sketch, String path) {
        this.path = path;
        sketch.points().forEach((name, at) -> points.put(name, new Dot(addPoint(at))));
        sketch.outside().forEach((name, given) -> outside.put(name, addOutside(name, given)));
        sketch.curves().forEach((name, curve) -> curves.put(name, addCurve(name, curve)));
    }

    String pathOf(String field, String name) {
        return path + "/" + field + JsonNode.pointerTo(name);
    }

    /** The path of the first curve that is among some. */
    String pathOf(List<Geometry> some) {
        return curves.entrySet().stream()
                .filter(curve -> some.contains(curve.getValue()))
                .findFirst()
                .map(curve -> pathOf("curves", curve.getKey()))
                .orElse(path);
    }

    double[] values() {
        return drawn.toDoubleArray();
    }

    int size() {
        return drawn.size();
    }

    int mateOf(int unknown) {
        return mates.getInt(unknown);
    }

    double measure(Summand term) {
        return term.at(drawn::getDouble);
    }

    /** 1 or -1, by the side of zero on which a term is drawn. */
    double side(Summand term) {
        return measure(term) < 0 ? -1 : 1;
    }

    /** The path is worked out only for a refusal. */
    Geometry find(String name, Supplier<String> at) {
        Geometry point = points.get(name);
        Geometry curve = curves.get(name);
        Geometry beyond = outside.get(name);
        Geometry found = point != null ? point : curve != null ? curve : beyond;
        if ((point != null && curve != null) || (beyond != null && (point != null || curve != null))) {
            throw HsmsException.invalid(at.get(), "the sketch has two things called \"" + name + "\"; rename one");
        } else if (found == null && !BUILT_IN.containsKey(name)) {
            throw HsmsException.invalid(at.get(), "the sketch has no point or curve \"" + name + "\"");
        }
        return found != null ? found : builtIn(name);
    }

    Geometry builtIn(String name) {
        return builtIn.computeIfAbsent(name, absent -> {
            Sketch.Figure figure = requireNonNull(BUILT_IN.get(name));
            return anchored(figure, figure);
        });
    }

    private int addPoint(Vec2 at) {
        int x = drawn.size();
        drawn.add(at.x().doubleValue());
        drawn.add(at.y().doubleValue());
        mates.add(x + 1);
        mates.add(x);
        return x;
    }

    private int addRadius(double radius) {
        mates.add(drawn.size());
        drawn.add(radius);
        return drawn.size() - 1;
    }

    private Geometry addCurve(String name, Sketch.Curve curve) {
        if (!curve.guide() && RESERVED.matcher(name).find()) {
            throw HsmsException.invalid(
                    pathOf("curves", name), "a curve names faces, so its name has none of & ( ) # ~");
        } else if (curve instanceof Sketch.Circle circle) {
            return new Round(
                    point(name, "/circle", circle.centre()),
                    addRadius(circle.r().doubleValue()),
                    List.of());
        } else if (curve instanceof Sketch.Line) {
            return apart(
                    name,
                    point(name, "/line/0", curve.points().get(0)),
                    point(name, "/line/1", curve.points().get(1)));
        }
        int centre = point(name, "/arc/0", curve.points().get(0));
        Line chord = apart(
                name,
                point(name, "/arc/1", curve.points().get(1)),
                point(name, "/arc/2", curve.points().get(2)));
        double radius = (measure(apart(name, centre, chord.from()).length())
                        + measure(apart(name, centre, chord.to()).length()))
                / 2;
        Round arc = new Round(centre, addRadius(radius), chord.ends());
        innate.add(Rule.innate(List.of(arc.through(chord.from()), arc.through(chord.to()))));
        return arc;
    }

    private Line apart(String curve, int from, int to) {
        if (measure(Summand.length(from, to)) == 0) {
            throw HsmsException.invalid(
                    pathOf("curves", curve),
                    "two of its points are drawn in one place; draw it roughly as it should be");
        }
        return new Line(from, to);
    }

    private int point(String curve, String field, String name) {
        Geometry found = points.containsKey(name) ? points.get(name) : outside.get(name);
        if ((found == null && BUILT_IN.containsKey(name) ? builtIn(name) : found) instanceof Dot dot) {
            return dot.at();
        }
        throw HsmsException.invalid(pathOf("curves", curve) + field, "the sketch has no point \"" + name + "\"");
    }

    private Geometry addOutside(String name, Sketch.Outside given) {
        Sketch.Figure now = given.now()
                .orElseThrow(() -> HsmsException.invalid(
                        pathOf("outside", name),
                        "only a sketch that stands on a face can refer to a solid; give \"on\""));
        return anchored(
                given.drawn()
                        .filter(was -> was.to().isPresent() == now.to().isPresent()
                                && was.r().isPresent() == now.r().isPresent())
                        .orElse(now),
                now);
    }

    private Geometry anchored(Sketch.Figure was, Sketch.Figure now) {
        List<Equation> anchors = new ArrayList<>();
        int at = addPoint(was.at());
        Geometry element = new Dot(at);
        if (now.to().isPresent()) {
            // An edge has no direction of its own, so it keeps the one that it was drawn with.
            boolean isTurned = run(was).dot(run(now)) < 0;
            int to = addPoint(was.to().orElseThrow());
            anchor(isTurned ? to : at, now.at(), anchors);
            anchor(isTurned ? at : to, now.to().get(), anchors);
            element = new Line(at, to);
        } else {
            anchor(at, now.at(), anchors);
        }
        if (now.r().isPresent()) {
            int radius = addRadius(was.r().orElseThrow().doubleValue());
            anchors.add(anchor(radius, now.r().get()));
            element = new Round(at, radius, List.of());
        }
        innate.add(Rule.innate(anchors));
        return element;
    }

    private static V3 run(Sketch.Figure line) {
        Vec2 to = line.to().orElseThrow();
        return new V3(
                to.x().subtract(line.at().x()).doubleValue(),
                to.y().subtract(line.at().y()).doubleValue(),
                0);
    }

    private static void anchor(int point, Vec2 at, List<Equation> anchors) {
        anchors.add(anchor(point, at.x()));
        anchors.add(anchor(point + 1, at.y()));
    }

    private static Equation anchor(int unknown, BigDecimal value) {
        return new Equation(Equation.Role.ANCHOR, value.doubleValue(), List.of(Summand.value(unknown)));
    }
}
