package org.hsms.representations.formats.step;

import static java.lang.Math.PI;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/** A solid of known volume for each kind of curve, surface and solid. */
final class StepSamples {
    private static final double ROOT_HALF = Math.sqrt(0.5);

    /** The hyperbola y = 2 - cosh t, x = b sinh t meets the x axis at this t. */
    private static final double MEETS_AXIS = Math.log(2 + Math.sqrt(3));

    record Sample(String name, double volume, Function<StepText, String> solid) {
        StepText file() {
            StepText text = new StepText();
            text.product(name, solid.apply(text));
            return text;
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static final List<Sample> CURVES = List.of(
            arch("circle", 2 * PI, StepSamples::circle),
            arch("ellipse", PI, (s, z) -> s.add("ELLIPSE('',%s,2.,1.)", s.frame(0, 0, z))),
            arch("parabola", 8 / 3.0, (s, z) -> s.add("PARABOLA('',%s,1.)", facingDown(s, 1, z))),
            arch(
                    "hyperbola",
                    4 - 2 * MEETS_AXIS / Math.sqrt(3),
                    (s, z) -> s.add("HYPERBOLA('',%s,1.,%s)", facingDown(s, 2, z), 2 / Math.sqrt(3))),
            arch("polyline", 3, (s, z) -> s.add("POLYLINE('',%s)", s.points(z, 2, 0, 1, 1, -1, 1, -2, 0))),
            arch("Bezier", 8 / 3.0, (s, z) -> spline(s, "BEZIER_CURVE", s.points(z, 2, 0, 0, 2, -2, 0), "")),
            arch(
                    "quasi-uniform",
                    8 / 3.0,
                    (s, z) -> spline(s, "QUASI_UNIFORM_CURVE", s.points(z, 2, 0, 1, 1, -1, 1, -2, 0), "")),
            arch("uniform", 8 / 3.0, (s, z) -> spline(s, "UNIFORM_CURVE", s.points(z, 4, -2, 0, 2, -4, -2), "")),
            arch(
                    "one period",
                    20 / 3.0,
                    (s, z) -> spline(
                            s,
                            "B_SPLINE_CURVE_WITH_KNOTS",
                            s.points(z, 2, 2, -2, 2, -2, -2, 2, -2),
                            ",(1,1,1,1,1),(0.,1.,2.,3.,4.),.UNSPECIFIED.")),
            arch(
                    "rational",
                    2 * PI,
                    (s, z) -> s.add(
                            "(BOUNDED_CURVE()B_SPLINE_CURVE(2,%s,.UNSPECIFIED.,.F.,.F.)B_SPLINE_CURVE_WITH_KNOTS("
                                    + "(3,2,3),(0.,1.,2.),.UNSPECIFIED.)RATIONAL_B_SPLINE_CURVE((1.,%s,1.,%s,1.)))",
                            s.points(z, 2, 0, 2, 2, 0, 2, -2, 2, -2, 0), ROOT_HALF, ROOT_HALF)),
            arch(
                    "trimmed against its circle",
                    2 * PI,
                    (s, z) -> s.add(
                            "TRIMMED_CURVE('',%s,(%s),(%s),.F.,.CARTESIAN.)",
                            s.add("CIRCLE('',%s,2.)", s.frame(s.point(0, 0, z), s.direction(0, 0, -1), "$")),
                            s.point(2, 0, z),
                            s.point(-2, 0, z))),
            arch("composite", PI + 2, StepSamples::composite),
            arch("on a surface", 2 * PI, (s, z) -> s.add("INTERSECTION_CURVE('',%s,(),.CURVE_3D.)", circle(s, z))),
            arch(
                    "in a plane's parameters",
                    2 * PI,
                    (s, z) -> pcurve(
                            s,
                            s.level(z),
                            s.add(
                                    "CIRCLE('',%s,2.)",
                                    s.add("AXIS2_PLACEMENT_2D('',%s,$)", s.add("CARTESIAN_POINT('',(0.,0.))"))))));

    static final List<Sample> SOLIDS = List.of(
            new Sample("cylinder", 4 * PI, s -> s.drum(cylinder(s, 2), true, 2, 2, 1)),
            new Sample("cone in degrees", 7 * PI / 3, s -> {
                s.context = s.context(s.add(StepText.MILLIMETRE), s.unit("PLANE_ANGLE", 0.017453, StepText.RADIAN));
                return s.drum(s.add("CONICAL_SURFACE('',%s,1.,45.)", s.frame(0, 0, 0)), true, 1, 2, 1);
            }),
            new Sample(
                    "sphere",
                    11 * PI / 3,
                    s -> s.drum(s.add("SPHERICAL_SURFACE('',%s,2.)", s.frame(0, 0, 0)), true, 2, Math.sqrt(3), 1)),
            new Sample(
                    "torus",
                    PI * (14 / 3.0 + PI),
                    s -> s.drum(s.add("TOROIDAL_SURFACE('',%s,2.,1.)", s.frame(0, 0, 0)), true, 3, 2, 1)),
            new Sample(
                    "degenerate torus",
                    PI * (11 / 12.0 + PI / 4),
                    s -> s.drum(
                            s.add("DEGENERATE_TOROIDAL_SURFACE('',%s,0.5,1.,.T.)", s.frame(0, 0, 0)),
                            true,
                            1.5,
                            0.5,
                            1)),
            new Sample(
                    "revolved line",
                    7 * PI / 3,
                    s -> s.drum(revolved(s, s.line(1, 0, 0, s.vector(1, 0, 1))), true, 1, 2, 1)),
            new Sample(
                    "revolved circle", PI * (14 / 3.0 + PI), s -> s.drum(revolved(s, meridian(s, -2)), false, 3, 2, 1)),
            new Sample(
                    "revolved circle across its axis",
                    PI * (11 / 12.0 + PI / 4),
                    s -> s.drum(revolved(s, meridian(s, 0.5)), true, 1.5, 0.5, 1)),
            new Sample("revolved arch with no edges", 16 * PI / 15, s -> {
                String points = String.join(",", s.point(0, 0, -1), s.point(2, 0, 0), s.point(0, 0, 1));
                String pole = s.add("FACE_BOUND('',%s,.T.)", s.add("VERTEX_LOOP('',%s)", s.vertex(0, 0, 1)));
                return s.solid(s.face(revolved(s, spline(s, "BEZIER_CURVE", "(" + points + ")", "")), true, pole));
            }),
            new Sample("revolved parabola", 3 * PI / 2, s -> {
                String frame = s.frame(s.point(0, 0, 2), s.direction(0, -1, 0), s.direction(0, 0, -1));
                String parabola = s.add("PARABOLA('',%s,0.25)", frame);
                String half = s.add(
                        "TRIMMED_CURVE('',%s,(PARAMETER_VALUE(4.)),(PARAMETER_VALUE(1.)),.F.,.PARAMETER.)", parabola);
                return s.drum(revolved(s, half), true, Math.sqrt(2), 1, 1);
            }),
            new Sample("offset of a reversed trim", 4 * PI, s -> {
                String inward = s.add("RECTANGULAR_TRIMMED_SURFACE('',%s,0.,7.,1.,0.,.T.,.F.)", cylinder(s, 3));
                return s.drum(s.add("OFFSET_SURFACE('',%s,1.,.F.)", inward), false, 2, 2, 1);
            }),
            new Sample("rational surface", 4 * PI, s -> s.drum(rationalCylinder(s), false, 2, 2, 1)),
            new Sample("rims in a cylinder's parameters", 4 * PI, StepSamples::drumOfPcurves),
            new Sample(
                    "void",
                    26,
                    s -> s.add(
                            "BREP_WITH_VOIDS('',%s,(%s))",
                            s.shell("CLOSED_SHELL", s.cubeFaces(0, 3)),
                            s.add("ORIENTED_CLOSED_SHELL('',*,%s,.F.)", s.shell("CLOSED_SHELL", s.cubeFaces(1, 2))))),
            new Sample(
                    "surface model",
                    8,
                    s -> s.add("SHELL_BASED_SURFACE_MODEL('',(%s))", s.shell("CLOSED_SHELL", s.cubeFaces(0, 2)))),
            new Sample("tessellated", 36, StepSamples::tetrahedron));

    private StepSamples() {}

    private static Sample arch(String name, double area, BiFunction<StepText, Double, String> curve) {
        return new Sample(name, area, s -> s.arch(z -> curve.apply(s, z)));
    }

    private static String circle(StepText s, double z) {
        return s.add("CIRCLE('',%s,2.)", s.frame(0, 0, z));
    }

    static String cylinder(StepText s, double radius) {
        return s.add("CYLINDRICAL_SURFACE('',%s,%s)", s.frame(0, 0, 0), radius);
    }

    /** Its x runs down y, and its y against x. */
    private static String facingDown(StepText s, double y, double z) {
        return s.frame(s.point(0, y, z), s.direction(0, 0, -1), s.direction(0, -1, 0));
    }

    private static String spline(StepText s, String form, String points, String knots) {
        return s.add("%s('',2,%s,.UNSPECIFIED.,.F.,.F.%s)", form, points, knots);
    }

    private static String composite(StepText s, double z) {
        String quarter = s.add(
                "TRIMMED_CURVE('',%s,(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(%s)),.T.,.PARAMETER.)",
                circle(s, z), PI / 2);
        return s.add(
                "COMPOSITE_CURVE('',(%s,%s),.F.)",
                s.add("COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,%s)", quarter),
                s.add(
                        "COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,%s)",
                        s.add("POLYLINE('',%s)", s.points(z, -2, 0, 0, 2))));
    }

    private static String pcurve(StepText s, String surface, String curve) {
        return s.add("PCURVE('',%s,%s)", surface, s.add("DEFINITIONAL_REPRESENTATION('',(%s),$)", curve));
    }

    /** A unit circle in the plane y = 0, which turns from x toward z. */
    private static String meridian(StepText s, double x) {
        return s.add("CIRCLE('',%s,1.)", s.frame(s.point(x, 0, 0), s.direction(0, -1, 0), "$"));
    }

    private static String revolved(StepText s, String profile) {
        return s.add("SURFACE_OF_REVOLUTION('',%s,%s)", profile, s.add("AXIS1_PLACEMENT('',%s,$)", s.point(0, 0, 0)));
    }

    /** Its u runs up and its v around, so its normal points inward. */
    private static String rationalCylinder(StepText s) {
        double[] square = {2, 0, 2, 2, 0, 2, -2, 2, -2, 0, -2, -2, 0, -2, 2, -2, 2, 0};
        String weights = "(" + ("1.," + ROOT_HALF + ",").repeat(4) + "1.)";
        return s.add(
                "(B_SPLINE_SURFACE(1,2,(%s,%s),.UNSPECIFIED.,.F.,.T.,.F.)BEZIER_SURFACE()"
                        + "RATIONAL_B_SPLINE_SURFACE((%s,%s)))",
                s.points(0, square), s.points(1, square), weights, weights);
    }

    private static String drumOfPcurves(StepText s) {
        String wall = cylinder(s, 2);
        String[] rims = new String[2];
        Arrays.setAll(rims, z -> {
            String vertex = s.vertex(0, 2, z);
            return s.edge(vertex, vertex, pcurve(s, wall, s.line(0, z, 0, s.vector(1, 0, 0))));
        });
        return s.solid(
                s.face(wall, true, s.bound(rims[0]), s.bound("-" + rims[1])),
                s.face(s.level(0), false, s.bound("-" + rims[0])),
                s.face(s.level(1), true, s.bound(rims[1])));
    }

    static String tetrahedron(StepText s) {
        String points = s.add("COORDINATES_LIST('',4,((0.,0.,0.),(6.,0.,0.),(0.,6.,0.),(0.,0.,6.)))");
        return s.add(
                "TESSELLATED_SOLID('',(%s,%s),$)",
                s.add("TRIANGULATED_FACE('',%s,3,(),$,(2,3,4),((1,2,3)))", points),
                s.add("COMPLEX_TRIANGULATED_FACE('',%s,4,(),$,(),((3,2,1,4)),((1,4,3)))", points));
    }
}
