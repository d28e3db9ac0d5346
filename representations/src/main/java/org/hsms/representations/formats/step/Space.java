package org.hsms.representations.formats.step;

import java.util.List;
import java.util.function.IntFunction;
import org.hsms.core.check.Numbers;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;

/** Reads points, directions and placements in the units of one representation. Those of a plane get z = 0. */
record Space(Units units) {

    static final ApproxAffine IDENTITY = new Frame(V3.ZERO, V3.along(0), V3.along(1), V3.along(2)).map();

    /** The sine below which a reference direction tells nothing beside its axis. */
    private static final double PARALLEL = 1e-9;

    private static final String OPERATOR = "CARTESIAN_TRANSFORMATION_OPERATOR";

    /** An origin and three axes. */
    record Frame(V3 origin, V3 x, V3 y, V3 z) {

        /** From the frame's own coordinates. */
        ApproxAffine map() {
            IntFunction<V3> row = axis -> new V3(x.get(axis), y.get(axis), z.get(axis));
            return new ApproxAffine(row.apply(0), row.apply(1), row.apply(2), origin);
        }
    }

    double length(FileEntity owner, double inFile) {
        double length = inFile * units.millimetres();
        if (Math.abs(length) > Numbers.LARGEST) {
            throw owner.pastLimit("a length of " + length + " mm passes the limit of 1e15");
        }
        return length;
    }

    double positiveLength(FileEntity owner, double inFile) {
        if (!(inFile > 0)) {
            throw owner.fault("expected a length above 0 but found " + inFile);
        }
        return length(owner, inFile);
    }

    double angle(double inFile) {
        return inFile * units.radians();
    }

    V3 point(FileEntity point) {
        return point(point, point.as("CARTESIAN_POINT", 1).list(0));
    }

    V3 point(FileEntity owner, ValueList coordinates) {
        V3 raw = triple(coordinates);
        return new V3(length(owner, raw.x()), length(owner, raw.y()), length(owner, raw.z()));
    }

    private static V3 triple(ValueList numbers) {
        return new V3(numbers.number(0), numbers.number(1), numbers.size() > 2 ? numbers.number(2) : 0);
    }

    private static V3 ratios(FileEntity direction) {
        return triple(direction.as("DIRECTION", 1).list(0));
    }

    static V3 direction(FileEntity direction) {
        V3 ratios = ratios(direction);
        if (!(ratios.length() > 0 && Double.isFinite(ratios.length()))) {
            throw direction.fault("the direction has no length that can be used");
        }
        return ratios.unit();
    }

    private static V3 direction(ValueList attributes, int index, V3 otherwise) {
        return attributes.has(index) ? direction(attributes.entity(index)) : otherwise;
    }

    V3 vector(FileEntity vector) {
        ValueList own = vector.as("VECTOR", 1);
        return direction(own.entity(0)).times(length(vector, own.number(1)));
    }

    /** Of an axis placement of any kind. */
    Frame frame(FileEntity placement) {
        String type = placement.firstOf(List.of("AXIS2_PLACEMENT_3D", "AXIS2_PLACEMENT_2D", "AXIS1_PLACEMENT"));
        if (type.isEmpty()) {
            throw placement.fault("expected an axis placement here");
        }
        ValueList own = placement.attributes(type, 2);
        boolean isFlat = type.equals("AXIS2_PLACEMENT_2D");
        V3 z = isFlat ? V3.along(2) : direction(own, 0, V3.along(2));
        int reference = isFlat ? 0 : 1;
        V3 x = across(z, own.has(reference) ? ratios(own.entity(reference)) : V3.along(0));
        return new Frame(point(placement.attributes("PLACEMENT", 1).entity(0)), x, z.cross(x), z);
    }

    /** The part of a direction that is square to an axis. If there is none, that of x serves, or else that of y. */
    private static V3 across(V3 axis, V3 wanted) {
        for (V3 direction : List.of(wanted, V3.along(0))) {
            V3 side = axis.cross(direction);
            if (side.length() > PARALLEL * direction.length()) {
                return side.cross(axis).unit();
            }
        }
        return axis.cross(V3.along(1)).cross(axis).unit();
    }

    /** The map of an axis placement, or of a transformation operator, which may scale and mirror. */
    ApproxAffine map(FileEntity item) {
        if (!item.is(OPERATOR + "_3D")) {
            return frame(item).map();
        }
        // Writers differ on how many labels come first.
        int labels = Math.max(0, item.attributes(OPERATOR, 0).size() - 5);
        ValueList own = item.attributes(OPERATOR, labels);
        V3 z = direction(item.attributes(OPERATOR + "_3D", labels + 4), 0, V3.along(2));
        V3 x = across(z, direction(own, 0, V3.along(0)));
        V3 y = z.cross(x);
        double scale = own.has(3) ? own.number(3) : 1;
        if (!(scale > 1 / Numbers.LARGEST && scale < Numbers.LARGEST)) {
            throw item.fault("a scale cannot be " + scale);
        }
        double hand = direction(own, 1, y).dot(y) < 0 ? -1 : 1;
        return new Frame(point(own.entity(2)), x.times(scale), y.times(hand * scale), z.times(scale)).map();
    }
}
