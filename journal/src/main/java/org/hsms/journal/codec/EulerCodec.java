package org.hsms.journal.codec;

import com.esotericsoftware.kryo.KryoException;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.model.Placement;

/** Euler operators as bytes. A making operator has an even tag, and its partner the next one. */
final class EulerCodec {
    private EulerCodec() {}

    static void write(Writer out, EulerOp op) {
        if (op instanceof EulerOp.Seed o) {
            point(tag(out, 0, o.forward()).number(o.vertex()), o.at()).number(o.face());
        } else if (op instanceof EulerOp.Spur o) {
            point(corner(tag(out, 2, o.forward()).number(o.edge()), o.from()).number(o.vertex()), o.at());
        } else if (op instanceof EulerOp.SplitEdge o) {
            point(tag(out, 4, o.forward()).number(o.split()).number(o.edge()).number(o.vertex()), o.at());
        } else if (op instanceof EulerOp.SplitFace o) {
            corner(corner(tag(out, 6, o.forward()).number(o.edge()), o.from()), o.to())
                    .number(o.face());
        } else if (op instanceof EulerOp.Bridge o) {
            corner(corner(tag(out, 8, o.forward()).number(o.edge()), o.from()), o.to());
        } else if (op instanceof EulerOp.Glue o) {
            corner(tag(out, o.acrossShells() ? 12 : 10, o.forward()).number(o.face()), o.loop())
                    .number(o.into());
        } else if (op instanceof EulerOp.MoveRing o) {
            corner(out.tag(14), o.loop()).number(o.from()).number(o.to());
        } else if (op instanceof EulerOp.MoveVertex o) {
            point(point(out.tag(15).number(o.vertex()), o.from()), o.to());
        } else {
            EulerOp.Place o = (EulerOp.Place) op;
            out.tag(16).decimals(o.from().entries()).decimals(o.to().entries());
        }
    }

    static EulerOp read(Reader in) {
        int tag = in.tag();
        boolean forward = tag % 2 == 0;
        return switch (tag) {
            case 0, 1 -> new EulerOp.Seed(forward, in.small(), point(in), in.small());
            case 2, 3 -> new EulerOp.Spur(forward, in.small(), corner(in), in.small(), point(in));
            case 4, 5 -> new EulerOp.SplitEdge(forward, in.small(), in.small(), in.small(), point(in));
            case 6, 7 -> new EulerOp.SplitFace(forward, in.small(), corner(in), corner(in), in.small());
            case 8, 9 -> new EulerOp.Bridge(forward, in.small(), corner(in), corner(in));
            case 10, 11, 12, 13 -> new EulerOp.Glue(forward, tag >= 12, in.small(), corner(in), in.small());
            case 14 -> new EulerOp.MoveRing(corner(in), in.small(), in.small());
            case 15 -> new EulerOp.MoveVertex(in.small(), point(in), point(in));
            case 16 -> new EulerOp.Place(new Placement(in.decimals(12)), new Placement(in.decimals(12)));
            default -> throw Reader.unknown("operator", tag);
        };
    }

    private static Writer tag(Writer out, int making, boolean forward) {
        return out.tag(forward ? making : making + 1);
    }

    private static Writer corner(Writer out, EulerOp.Corner corner) {
        return out.number(corner.vertex()).number(corner.leaving());
    }

    private static EulerOp.Corner corner(Reader in) {
        return new EulerOp.Corner(in.small(), in.small());
    }

    static Writer point(Writer out, ExactPoint point) {
        return out.integer(point.x()).integer(point.y()).integer(point.z()).integer(point.w());
    }

    static ExactPoint point(Reader in) {
        ExactPoint point = new ExactPoint(in.integer(), in.integer(), in.integer(), in.integer());
        if (point.w().signum() <= 0) {
            throw new KryoException("a point has no positive denominator");
        }
        return point;
    }
}
