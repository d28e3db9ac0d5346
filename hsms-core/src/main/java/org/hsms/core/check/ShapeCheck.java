package org.hsms.core.check;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;

/** Refuses a shape whose fields make no sense, with a JSON pointer to the field. It builds no geometry. */
public final class ShapeCheck {
    /** No coordinate is larger. */
    public static final double LARGEST = 1e15;

    private static final BigDecimal LARGEST_DECIMAL = BigDecimal.valueOf(LARGEST);

    private static final int FARTHEST_CELL = 1_000_000_000;

    private final Limits limits;

    /** The greatest depth at which each shape and profile has passed, so that a shared one is not walked again. */
    private final IdentityHashMap<Object, Integer> passed = new IdentityHashMap<>();

    public ShapeCheck(Limits limits) {
        this.limits = limits;
    }

    public void shape(Shape shape, String path) {
        shape(shape, path, 1);
    }

    private void shape(Shape shape, String path, int depth) {
        if (passed.getOrDefault(shape, 0) < depth) {
            fields(shape, path, depth);
            passed.put(shape, depth);
        }
    }

    private void fields(Shape shape, String path, int depth) {
        nesting(depth, path);
        if (shape instanceof Shape.Combined combined) {
            notEmpty(combined.of(), path + "/of");
            for (int i = 0; i < combined.of().size(); i++) {
                shape(combined.of().get(i), path + "/of/" + i, depth + 1);
            }
        } else if (shape instanceof Shape.Placed placed) {
            steps(placed.steps(), path + "/place");
            shape(placed.shape(), path, placed.shape() instanceof Shape.Placed ? depth + 1 : depth);
        } else if (shape instanceof Shape.Extrude extrude) {
            profile(extrude.profile(), path + "/profile", depth);
            positive(extrude.h(), path + "/h");
            each(extrude.scale().toList(), path + "/scale", ShapeCheck::notNegative);
            inRange(extrude.twist(), path + "/twist");
            require(extrude.segments() >= 0, path + "/segments", "must not be negative");
            require(extrude.slices() >= 1, path + "/slices", "must be at least 1");
        } else if (shape instanceof Shape.Revolve revolve) {
            profile(revolve.profile(), path + "/profile", depth);
            positive(revolve.angle(), path + "/angle");
            require(revolve.angle().compareTo(Sine.FULL_TURN) <= 0, path + "/angle", "must be 360 or less");
            segments(revolve.segments(), path);
        } else {
            primitive(shape, path);
        }
    }

    private static void primitive(Shape shape, String path) {
        if (shape instanceof Shape.Box box) {
            each(box.size().toList(), path + "/size", ShapeCheck::positive);
        } else if (shape instanceof Shape.Cylinder cylinder) {
            positive(cylinder.r(), path + "/r");
            positive(cylinder.h(), path + "/h");
            segments(cylinder.segments(), path);
        } else if (shape instanceof Shape.Cone cone) {
            notNegative(cone.r1(), path + "/r1");
            notNegative(cone.r2(), path + "/r2");
            require(cone.r1().signum() + cone.r2().signum() > 0, path + "/r1", "r1 or r2 must be positive");
            positive(cone.h(), path + "/h");
            segments(cone.segments(), path);
        } else if (shape instanceof Shape.Sphere sphere) {
            positive(sphere.r(), path + "/r");
            segments(sphere.segments(), path);
        } else if (shape instanceof Shape.Torus torus) {
            positive(torus.major(), path + "/major");
            positive(torus.minor(), path + "/minor");
            require(torus.minor().compareTo(torus.major()) <= 0, path + "/minor", "must not exceed major");
            segments(torus.segments(), path);
        } else if (shape instanceof Shape.Halfspace halfspace) {
            direction(halfspace.normal(), path + "/normal");
            inRange(halfspace.offset(), path + "/offset");
        } else if (shape instanceof Shape.Hyperpatch patch) {
            hyperpatch(patch, path);
        } else if (shape instanceof Shape.Voxels voxels) {
            positive(voxels.size(), path + "/size");
            notEmpty(voxels.cells(), path + "/cells");
            cells(voxels.cells(), path + "/cells");
        } else if (shape instanceof Shape.Described) {
            throw HsmsException.invalid(path, "a described shape cannot be part of another");
        } else if (shape instanceof Shape.Exact exact) {
            require(
                    exact.points().stream().allMatch(point -> point.w().signum() > 0),
                    path + "/points",
                    "w must be positive");
            triangles(exact.faces(), exact.points().size(), path);
        } else if (shape instanceof Shape.Mesh mesh) {
            points(mesh.points(), path + "/points");
            triangles(mesh.faces(), mesh.points().size(), path);
        } else {
            polyhedron((Shape.Polyhedron) shape, path);
        }
    }

    private static void cells(List<List<Integer>> cells, String path) {
        for (int i = 0; i < cells.size(); i++) {
            List<Integer> cell = cells.get(i);
            if (cell.size() != 3 || Collections.min(cell) < -FARTHEST_CELL || Collections.max(cell) > FARTHEST_CELL) {
                throw HsmsException.invalid(path + "/" + i, "must be three whole numbers within ±" + FARTHEST_CELL);
            }
        }
    }

    private static void hyperpatch(Shape.Hyperpatch patch, String path) {
        require(patch.points().size() == 64, path + "/points", "must be 64 control points");
        points(patch.points(), path + "/points");
        patch.fields().forEach((name, values) -> {
            String at = path + "/fields/" + Names.check(name, path + "/fields").replace("~", "~0");
            require(values.size() == 64, at, "must be 64 control values");
            each(values, at, ShapeCheck::inRange);
        });
    }

    public static void points(List<Vec3> points, String path) {
        for (int i = 0; i < points.size(); i++) {
            Vec3 point = points.get(i);
            // The paths are costly to make for a million good points.
            if (point.toList().stream().anyMatch(value -> value.precision() - value.scale() > 15)) {
                each(point.toList(), path + "/" + i, ShapeCheck::inRange);
            }
        }
    }

    public static void direction(Vec3 direction, String path) {
        each(direction.toList(), path, ShapeCheck::inRange);
        require(!direction.equals(Vec3.of(0, 0, 0)), path, "must not be zero");
    }

    public static void terms(List<Monomial> terms, String path) {
        each(terms, path, (term, at) -> {
            inRange(term.c(), at + "/0");
            require(Math.min(term.i(), Math.min(term.j(), term.k())) >= 0, at, "a power must not be negative");
            require((long) term.i() + term.j() + term.k() <= 3, at, "the degree must be 3 or less");
        });
    }

    private static void triangles(List<List<Integer>> faces, int points, String path) {
        notEmpty(faces, path + "/faces");
        for (int f = 0; f < faces.size(); f++) {
            List<Integer> face = faces.get(f);
            if (face.size() != 3 || Collections.min(face) < 0 || Collections.max(face) >= points) {
                throw HsmsException.invalid(path + "/faces/" + f, "must be the indexes of three points");
            }
        }
    }

    private static void polyhedron(Shape.Polyhedron polyhedron, String path) {
        int points = polyhedron.points().size();
        points(polyhedron.points(), path + "/points");
        notEmpty(polyhedron.faces(), path + "/faces");
        each(polyhedron.faces(), path + "/faces", (face, facePath) -> {
            require(face.size() >= 3, facePath, "a face needs at least 3 points");
            each(face, facePath, (index, at) -> require(index >= 0 && index < points, at, "there is no such point"));
        });
    }

    public void profile(Profile profile, String path, int depth) {
        if (passed.getOrDefault(profile, -1) < depth) {
            fields(profile, path, depth);
            passed.put(profile, depth);
        }
    }

    private void fields(Profile profile, String path, int depth) {
        nesting(depth, path);
        if (profile instanceof Profile.Rings rings) {
            notEmpty(rings.rings(), path);
            each(rings.rings(), path, (ring, ringPath) -> {
                require(ring.size() >= 3, ringPath, "a ring needs at least 3 points");
                each(ring, ringPath, (point, at) -> each(point.toList(), at, ShapeCheck::inRange));
            });
        } else if (profile instanceof Profile.Circle circle) {
            positive(circle.r(), path + "/r");
            require(circle.segments() >= 3, path + "/segments", "must be at least 3");
        } else if (profile instanceof Profile.Combined combined) {
            notEmpty(combined.of(), path + "/of");
            each(combined.of(), path + "/of", (part, at) -> profile(part, at, depth + 1));
        } else {
            Profile.Placed placed = (Profile.Placed) profile;
            steps(placed.steps(), path + "/place");
            profile(placed.profile(), path, placed.profile() instanceof Profile.Placed ? depth + 1 : depth);
        }
    }

    public static void steps(List<Step> steps, String listPath) {
        each(steps, listPath, (step, path) -> {
            if (step instanceof Step.Translate translate) {
                each(translate.by().toList(), path + "/translate", ShapeCheck::inRange);
            } else if (step instanceof Step.Rotate rotate) {
                each(rotate.degrees().toList(), path + "/rotate", ShapeCheck::inRange);
            } else if (step instanceof Step.Scale scale) {
                each(scale.by().toList(), path + "/scale", (factor, at) -> {
                    inRange(factor, at);
                    require(factor.signum() != 0, at, "must not be zero");
                });
            } else {
                List<BigDecimal> entries = ((Step.Matrix) step).entries();
                require(entries.size() == 12, path + "/matrix", "must be three rows of four");
                entries.forEach(entry -> inRange(entry, path + "/matrix"));
                require(Affine.of(entries).handedness() != 0, path + "/matrix", "it flattens the shape");
            }
        });
    }

    public void nesting(int depth, String path) {
        if (depth > limits.nesting()) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT, path, "shapes nest deeper than the limit of " + limits.nesting());
        }
    }

    private static <T> void each(List<T> items, String path, BiConsumer<T, String> check) {
        for (int i = 0; i < items.size(); i++) {
            check.accept(items.get(i), path + "/" + i);
        }
    }

    private static void segments(int segments, String path) {
        require(segments == Shape.ROUND || segments >= 3, path + "/segments", "must be at least 3");
    }

    private static void notEmpty(List<?> items, String path) {
        require(!items.isEmpty(), path, "must not be empty");
    }

    public static double tolerance(double tolerance, String path) {
        require(tolerance > 0 && tolerance <= LARGEST, path, "must be positive, and 1e15 or less");
        return tolerance;
    }

    public static void positive(BigDecimal value, String path) {
        inRange(value, path);
        require(value.signum() > 0, path, "must be positive");
    }

    private static void notNegative(BigDecimal value, String path) {
        inRange(value, path);
        require(value.signum() >= 0, path, "must not be negative");
    }

    public static void inRange(BigDecimal value, String path) {
        if (value.abs().compareTo(LARGEST_DECIMAL) > 0) {
            throw new HsmsException(HsmsException.Kind.LIMIT, path, "a number's size passes the limit of 1e15");
        }
    }

    private static void require(boolean condition, String path, String reason) {
        if (!condition) {
            throw HsmsException.invalid(path, reason);
        }
    }
}
