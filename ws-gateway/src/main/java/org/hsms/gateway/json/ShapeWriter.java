package org.hsms.gateway.json;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.hsms.consistency.described.ShapeReader;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.representations.approx.V3;

/** Writes shapes as {@link ShapeReader} reads them, leaving out fields that have their default. */
public final class ShapeWriter {
    private ShapeWriter() {}

    public static Map<String, Object> shape(Shape shape) {
        if (shape instanceof Shape.Placed s) {
            return placed(shape(s.shape()), s.steps());
        } else if (shape instanceof Shape.Combined s) {
            return Json.object("type", s.by(), "of", Json.each(s.of(), ShapeWriter::shape));
        } else if (shape instanceof Shape.Box s) {
            return finish(Json.object("type", "box", "size", s.size().toList()), s.center(), Shape.ROUND);
        } else if (shape instanceof Shape.Cylinder s) {
            return finish(Json.object("type", "cylinder", "r", s.r(), "h", s.h()), s.center(), s.segments());
        } else if (shape instanceof Shape.Cone s) {
            return finish(
                    Json.object("type", "cone", "r1", s.r1(), "r2", s.r2(), "h", s.h()), s.center(), s.segments());
        } else if (shape instanceof Shape.Sphere s) {
            return finish(Json.object("type", "sphere", "r", s.r()), false, s.segments());
        } else if (shape instanceof Shape.Torus s) {
            return finish(Json.object("type", "torus", "major", s.major(), "minor", s.minor()), false, s.segments());
        } else if (shape instanceof Shape.Halfspace s) {
            return Json.object("type", "halfspace", "normal", s.normal().toList(), "offset", s.offset());
        } else if (shape instanceof Shape.Polyhedron s) {
            return Json.object("type", "polyhedron", "points", Json.each(s.points(), Vec3::toList), "faces", s.faces());
        } else if (shape instanceof Shape.Described s) {
            return s.source();
        } else if (shape instanceof Shape.Exact s) {
            return Json.object(
                    "type",
                    "mesh",
                    "points",
                    Json.each(s.points(), point -> V3.of(Point.of(point)).toList()),
                    "faces",
                    s.faces());
        } else if (shape instanceof Shape.Mesh s) {
            return Json.object("type", "mesh", "points", Json.each(s.points(), Vec3::toList), "faces", s.faces());
        } else if (shape instanceof Shape.Hyperpatch s) {
            return putUnless(
                    Json.object("type", "hyperpatch", "points", Json.each(s.points(), Vec3::toList)),
                    "fields",
                    s.fields(),
                    Map.of());
        } else if (shape instanceof Shape.Voxels s) {
            return Json.object("type", "voxels", "size", s.size(), "cells", s.cells());
        } else if (shape instanceof Shape.Extrude s) {
            Map<String, Object> json = Json.object("type", "extrude", "profile", profile(s.profile()), "h", s.h());
            putUnless(json, "scale", s.scale().toList(), Vec2.of(1, 1).toList());
            if (s.twist().signum() != 0) {
                json.putAll(Json.object("twist", s.twist(), "slices", s.slices(), "segments", s.segments()));
            }
            return putUnless(json, "slices", s.slices(), 1);
        }
        Shape.Revolve s = (Shape.Revolve) shape;
        Map<String, Object> json = Json.object("type", "revolve", "profile", profile(s.profile()));
        return finish(putUnless(json, "angle", s.angle(), Sine.FULL_TURN.stripTrailingZeros()), false, s.segments());
    }

    private static Map<String, Object> finish(Map<String, Object> json, boolean center, int segments) {
        return putUnless(putUnless(json, "center", center, false), "segments", segments, Shape.ROUND);
    }

    private static Map<String, Object> putUnless(Map<String, Object> json, String name, Object value, Object usual) {
        if (!value.equals(usual)) {
            json.put(name, value);
        }
        return json;
    }

    private static Object profile(Profile profile) {
        if (profile instanceof Profile.Rings p) {
            return Json.each(p.rings(), ring -> Json.each(ring, Vec2::toList));
        } else if (profile instanceof Profile.Circle p) {
            return Json.object("type", "circle", "r", p.r(), "segments", p.segments());
        } else if (profile instanceof Profile.Combined p) {
            return Json.object("type", p.by(), "of", Json.each(p.of(), ShapeWriter::profile));
        }
        Profile.Placed p = (Profile.Placed) profile;
        return placed(profile(p.profile()), p.steps());
    }

    /** Turns are never merged across lists, so a second list goes on a union of one. So does a list for bare rings. */
    private static Map<String, Object> placed(Object inner, List<Step> steps) {
        Map<String, Object> json = Json.object();
        if (inner instanceof Map<?, ?> fields && !fields.containsKey("place")) {
            fields.forEach((name, value) -> json.put((String) name, value));
        } else {
            json.putAll(Json.object("type", Combiner.UNION, "of", List.of(inner)));
        }
        json.put("place", steps(steps));
        return json;
    }

    static Object steps(List<Step> steps) {
        return Json.each(steps, step -> {
            if (step instanceof Step.Translate s) {
                return Json.object("translate", s.by().toList());
            } else if (step instanceof Step.Rotate s) {
                return Json.object("rotate", s.degrees().toList());
            } else if (step instanceof Step.Scale s) {
                return Json.object("scale", s.by().toList());
            }
            return Json.object("matrix", rows(((Step.Matrix) step).entries()));
        });
    }

    static Object rows(List<BigDecimal> entries) {
        return List.of(entries.subList(0, 4), entries.subList(4, 8), entries.subList(8, 12));
    }
}
