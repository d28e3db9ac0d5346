package org.hsms.journal.codec;

import java.util.List;
import java.util.stream.Stream;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.faceting.CurvedBody;

/** Shapes, profiles and placement steps as bytes. */
final class ShapeCodec {
    private static final List<Combiner> COMBINERS =
            List.of(Combiner.UNION, Combiner.DIFFERENCE, Combiner.INTERSECTION, Combiner.HULL, Combiner.MINKOWSKI);

    private ShapeCodec() {}

    static void write(Writer out, Shape shape) {
        if (shape instanceof Shape.Box s) {
            out.tag(1).decimals(s.size().toList()).flag(s.center());
        } else if (shape instanceof Shape.Cylinder s) {
            out.tag(2).decimal(s.r()).decimal(s.h()).flag(s.center()).number(s.segments());
        } else if (shape instanceof Shape.Cone s) {
            out.tag(3).decimals(List.of(s.r1(), s.r2(), s.h())).flag(s.center()).number(s.segments());
        } else if (shape instanceof Shape.Sphere s) {
            out.tag(4).decimal(s.r()).number(s.segments());
        } else if (shape instanceof Shape.Torus s) {
            out.tag(5).decimal(s.major()).decimal(s.minor()).number(s.segments());
        } else if (shape instanceof Shape.Halfspace s) {
            out.tag(6).decimals(s.normal().toList()).decimal(s.offset());
        } else if (shape instanceof Shape.Polyhedron s) {
            writeFaces(out.tag(7), s.points(), s.faces());
        } else if (shape instanceof Shape.Described s) {
            ValueCodec.write(out.tag(17), s.source());
        } else if (shape instanceof Shape.Exact s) {
            out.tag(16).list(s.points(), EulerCodec::point).list(s.faces(), (to, face) -> face.forEach(to::number));
        } else if (shape instanceof Shape.Derived s) {
            CurvedBodyCodec.write(out.tag(19), (CurvedBody) s);
        } else if (shape instanceof Shape.Mesh s) {
            writeFaces(out.tag(15), s.points(), s.faces());
        } else if (shape instanceof Shape.Extrude s) {
            boolean isPlain = s.twist().signum() == 0 && s.segments() == 0;
            writeProfile(out.tag(isPlain ? 8 : 14), s.profile());
            out.decimal(s.h()).decimals(s.scale().toList()).number(s.slices());
            if (!isPlain) {
                out.decimal(s.twist()).number(s.segments());
            }
        } else if (shape instanceof Shape.Revolve s) {
            writeProfile(out.tag(9), s.profile());
            out.decimal(s.angle()).number(s.segments());
        } else if (shape instanceof Shape.Hyperpatch s) {
            out.tag(12).list(s.points(), (to, point) -> to.decimals(point.toList()));
            out.list(
                    s.fields().entrySet(),
                    (to, field) -> to.text(field.getKey()).decimals(field.getValue()));
        } else if (shape instanceof Shape.Voxels s) {
            out.tag(13).decimal(s.size()).list(s.cells(), (to, cell) -> cell.forEach(to::number));
        } else if (shape instanceof Shape.Combined s) {
            out.tag(10).tag(COMBINERS.indexOf(s.by())).list(s.of(), ShapeCodec::write);
        } else if (shape instanceof Shape.Placed s) {
            write(out.tag(11), s.shape());
            out.list(s.steps(), ShapeCodec::writeStep);
        } else {
            writeJson(out.tag(18), Vocabulary.SHAPE.write(shape));
        }
    }

    /** For a kind that has no tag of its own, so that a new one needs no change here. */
    private static void writeJson(Writer out, Object json) {
        ValueCodec.write(out, new Parametric.Written<>(json).source());
    }

    static Shape read(Reader in) {
        int tag = in.tag();
        return switch (tag) {
            case 1 -> new Shape.Box(vec3(in), in.flag());
            case 2 -> new Shape.Cylinder(in.decimal(), in.decimal(), in.flag(), in.small());
            case 3 -> new Shape.Cone(in.decimal(), in.decimal(), in.decimal(), in.flag(), in.small());
            case 4 -> new Shape.Sphere(in.decimal(), in.small());
            case 5 -> new Shape.Torus(in.decimal(), in.decimal(), in.small());
            case 6 -> new Shape.Halfspace(vec3(in), in.decimal());
            case 7 -> new Shape.Polyhedron(in.list(ShapeCodec::vec3), in.list(face -> face.list(Reader::small)));
            case 8 -> new Shape.Extrude(readProfile(in), in.decimal(), vec2(in), in.small());
            case 9 -> new Shape.Revolve(readProfile(in), in.decimal(), in.small());
            case 10 -> new Shape.Combined(COMBINERS.get(in.tag()), in.list(ShapeCodec::read));
            case 11 -> new Shape.Placed(read(in), in.list(ShapeCodec::readStep));
            case 12 -> new Shape.Hyperpatch(in.list(ShapeCodec::vec3), in.map(field -> field.decimals(64)));
            case 13 ->
                new Shape.Voxels(in.decimal(), in.list(cell -> List.of(cell.small(), cell.small(), cell.small())));
            case 14 -> new Shape.Extrude(readProfile(in), in.decimal(), vec2(in), in.small(), in.decimal(), in.small());
            case 15 -> new Shape.Mesh(in.list(ShapeCodec::vec3), in.list(face -> face.list(Reader::small)));
            case 16 ->
                new Shape.Exact(
                        in.list(EulerCodec::point), in.list(face -> List.of(face.small(), face.small(), face.small())));
            case 17 -> new Shape.Described(ValueCodec.readFields(in));
            case 18 -> Vocabulary.SHAPE.read(JsonNode.root(ValueCodec.read(in)));
            case 19 -> CurvedBodyCodec.read(in);
            default -> throw Reader.unknown("shape", tag);
        };
    }

    private static void writeProfile(Writer out, Profile profile) {
        if (profile instanceof Profile.Rings p) {
            out.tag(1).list(p.rings(), (to, ring) -> to.list(ring, (same, point) -> same.decimals(point.toList())));
        } else if (profile instanceof Profile.Circle p) {
            out.tag(2).decimal(p.r()).number(p.segments());
        } else if (profile instanceof Profile.Combined p) {
            out.tag(3).tag(COMBINERS.indexOf(p.by())).list(p.of(), ShapeCodec::writeProfile);
        } else if (profile instanceof Profile.Placed p) {
            writeProfile(out.tag(4), p.profile());
            out.list(p.steps(), ShapeCodec::writeStep);
        } else {
            writeJson(out.tag(5), Vocabulary.PROFILE.write(profile));
        }
    }

    private static Profile readProfile(Reader in) {
        int tag = in.tag();
        return switch (tag) {
            case 1 -> new Profile.Rings(in.list(ring -> ring.list(ShapeCodec::vec2)));
            case 2 -> new Profile.Circle(in.decimal(), in.small());
            case 3 -> new Profile.Combined(COMBINERS.get(in.tag()), in.list(ShapeCodec::readProfile));
            case 4 -> new Profile.Placed(readProfile(in), in.list(ShapeCodec::readStep));
            case 5 -> Vocabulary.PROFILE.read(JsonNode.root(ValueCodec.read(in)));
            default -> throw Reader.unknown("profile", tag);
        };
    }

    static void writeStep(Writer out, Step step) {
        if (step instanceof Step.Translate s) {
            out.tag(1).decimals(s.by().toList());
        } else if (step instanceof Step.Rotate s) {
            out.tag(2).decimals(s.degrees().toList());
        } else if (step instanceof Step.Scale s) {
            out.tag(3).decimals(s.by().toList());
        } else if (step instanceof Step.Exact s) {
            out.tag(5);
            Stream.of(s.x(), s.y(), s.z(), s.origin()).forEach(column -> EulerCodec.point(out, column));
        } else {
            out.tag(4).decimals(((Step.Matrix) step).entries());
        }
    }

    static Step readStep(Reader in) {
        int tag = in.tag();
        return switch (tag) {
            case 1 -> new Step.Translate(vec3(in));
            case 2 -> new Step.Rotate(vec3(in));
            case 3 -> new Step.Scale(vec3(in));
            case 4 -> new Step.Matrix(in.decimals(12));
            case 5 ->
                new Step.Exact(EulerCodec.point(in), EulerCodec.point(in), EulerCodec.point(in), EulerCodec.point(in));
            default -> throw Reader.unknown("step", tag);
        };
    }

    static Vec3 vec3(Reader in) {
        return new Vec3(in.decimal(), in.decimal(), in.decimal());
    }

    private static Vec2 vec2(Reader in) {
        return new Vec2(in.decimal(), in.decimal());
    }

    private static void writeFaces(Writer out, List<Vec3> points, List<List<Integer>> faces) {
        out.list(points, (to, point) -> to.decimals(point.toList()));
        out.list(faces, (to, face) -> to.list(face, (same, index) -> same.number(index)));
    }
}
