package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Sine;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.faceting.DerivedProfiles;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.Profiles;
import org.hsms.representations.index.Numbering;

/**
 * Writes OpenSCAD's tree. A few kinds of shape have a statement that OpenSCAD facets as HSMS does. Any other kind
 * becomes a polyhedron of its facets, so a new kind needs nothing here.
 */
final class CsgWriter {
    private final StringBuilder out = new StringBuilder();
    private final Consumer<String> warn;
    private final Budget budget;

    CsgWriter(Consumer<String> warn, Budget budget) {
        this.warn = warn;
        this.budget = budget;
    }

    byte[] write(ExportedSolid solid) {
        block(
                matrix(solid.placement()),
                () -> solid.tree()
                        .filter(tree -> !hasHalfspace(tree))
                        .ifPresentOrElse(tree -> shape(tree, solid.faceting()), () -> polyhedron(solid.boundary())));
        return out.toString().getBytes(UTF_8);
    }

    private static boolean hasHalfspace(Shape shape) {
        return shape instanceof Shape.Halfspace
                || (shape instanceof Shape.Placed placed && hasHalfspace(placed.shape()))
                || (shape instanceof Shape.Combined combined
                        && combined.of().stream().anyMatch(CsgWriter::hasHalfspace));
    }

    private StringBuilder block(String head, Runnable children) {
        out.append(head).append(" {\n");
        children.run();
        return out.append("}\n");
    }

    private static String list(Stream<String> items) {
        return items.collect(Collectors.joining(", ", "[", "]"));
    }

    private static String numbers(List<BigDecimal> values) {
        return list(values.stream().map(BigDecimal::toPlainString));
    }

    private static String matrix(Affine map) {
        double[] m = map.toDoubles();
        IntFunction<String> row = r -> list(Arrays.stream(m, 4 * r, 4 * r + 4).mapToObj(ExportedSolid::text));
        return "multmatrix(" + list(Stream.of(row.apply(0), row.apply(1), row.apply(2), "[0, 0, 0, 1]")) + ")";
    }

    private static String name(Combiner by) {
        return by.name().toLowerCase(Locale.ROOT) + "()";
    }

    private void shape(Shape shape, Faceting faceting) {
        budget.checkTime();
        if (shape instanceof Shape.Placed s) {
            Affine map = Steps.compose(s.steps(), budget);
            block(matrix(map), () -> shape(s.shape(), faceting.beneath(map)));
        } else if (shape instanceof Shape.Combined s) {
            block(name(s.by()), () -> s.of().forEach(part -> shape(part, faceting.within(s))));
        } else if (shape instanceof Shape.Box s) {
            out.append("cube(size = " + numbers(s.size().toList()) + ", center = " + s.center() + ");\n");
        } else if (shape instanceof Shape.Cylinder s) {
            shape(Faceting.asCone(s), faceting);
        } else if (shape instanceof Shape.Cone s) {
            out.append("cylinder($fn = " + faceting.steps(s) + ", h = " + s.h().toPlainString() + ", r1 = "
                    + s.r1().toPlainString() + ", r2 = " + s.r2().toPlainString() + ", center = " + s.center()
                    + ");\n");
        } else if (shape instanceof Shape.Extrude s
                && s.twist().signum() == 0
                && s.scale().x().compareTo(s.scale().y()) == 0) {
            block(
                    "linear_extrude(height = " + s.h().toPlainString() + ", scale = "
                            + numbers(s.scale().toList()) + ")",
                    () -> s.profile().accept(new ProfileWriter(faceting.ofProfile(s))));
        } else if (shape instanceof Shape.Revolve s
                && s.segments() != Shape.ROUND
                && s.angle().compareTo(Sine.FULL_TURN) == 0) {
            block(
                    "rotate([0, 0, 180]) rotate_extrude($fn = " + s.segments() + ")",
                    () -> s.profile().accept(new ProfileWriter(faceting.ofProfile(s))));
        } else {
            polyhedron(Sewing.sew(Evaluator.evaluate(shape, faceting, budget), budget));
        }
    }

    /** OpenSCAD has no arcs, so they are written as their chords. So are the hulls and sums that are made of arcs. */
    private final class ProfileWriter implements Profile.Visitor<StringBuilder> {
        private final Faceting faceting;

        ProfileWriter(Faceting faceting) {
            this.faceting = faceting;
        }

        @Override
        public StringBuilder placed(Profile.Placed placed) {
            Affine map = Steps.compose(placed.steps(), budget);
            return block(
                    matrix(map), () -> placed.profile().accept(new ProfileWriter(faceting.beneath(map.inPlane()))));
        }

        @Override
        public StringBuilder combined(Profile.Combined combined) {
            boolean isDerived = combined.by() == Combiner.HULL || combined.by() == Combiner.MINKOWSKI;
            return isDerived && Profiles.isRound(combined)
                    ? rings(DerivedProfiles.faceted(combined, faceting, budget))
                    : block(name(combined.by()), () -> combined.of().forEach(part -> part.accept(this)));
        }

        @Override
        public StringBuilder circle(Profile.Circle circle) {
            return out.append("circle($fn = " + faceting.steps(circle) + ", r = "
                    + circle.r().toPlainString() + ");\n");
        }

        @Override
        public StringBuilder curved(Profile.Curved curved) {
            return rings(DerivedProfiles.faceted(curved, faceting, budget));
        }

        @Override
        public StringBuilder loops(Profile.Loops loops) {
            return rings(DerivedProfiles.faceted(loops, faceting, budget));
        }

        @Override
        public StringBuilder rings(Profile.Rings profile) {
            Numbering<Vec2> points = new Numbering<>();
            String paths = list(profile.rings().stream()
                    .map(ring -> ring.stream().map(points::of).toList().toString()));
            String places = list(points.items().stream().map(point -> numbers(point.toList())));
            return out.append("polygon(points = " + places + ", paths = " + paths + ");\n");
        }
    }

    /** OpenSCAD's faces run clockwise. */
    private void polyhedron(Boundary boundary) {
        RoundedMesh mesh = new RoundedMesh(boundary, Affine.IDENTITY, false, warn, budget);
        String points = list(mesh.points().stream().map(point -> "[" + ExportedSolid.text(point, ", ") + "]"));
        IntFunction<String> face =
                t -> "[" + mesh.vertex(3 * t + 2) + ", " + mesh.vertex(3 * t + 1) + ", " + mesh.vertex(3 * t) + "]";
        String faces = list(IntStream.range(0, mesh.size()).mapToObj(face));
        out.append("polyhedron(points = " + points + ", faces = " + faces + ");\n");
    }
}
