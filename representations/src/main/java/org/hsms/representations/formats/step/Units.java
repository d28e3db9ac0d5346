package org.hsms.representations.formats.step;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.hsms.core.check.Numbers;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;

/**
 * The units of one representation context.
 *
 * @param millimetres in its unit of length
 * @param radians in its unit of angle
 * @param uncertainty the distance within which its writer took points to be one, in millimetres; 0 if it is not stated
 */
record Units(double millimetres, double radians, double uncertainty) {

    static final Units DEFAULT = new Units(1, 1, 0);

    /** A degree is written to as few as five digits, which would leave a cone off its own edges. */
    private static final double ROUNDED_DEGREE = 1e-4;

    private static final double DEGREE = Math.PI / 180;

    private static final Map<String, Double> PREFIXES = Map.of(
            "MEGA", 1e6, "KILO", 1e3, "HECTO", 1e2, "DECA", 1e1, "DECI", 1e-1, "CENTI", 1e-2, "MILLI", 1e-3, "MICRO",
            1e-6, "NANO", 1e-9, "PICO", 1e-12);

    /** A unit as a multiple of the metre, the radian or another base. */
    private record Multiple(double size, String base) {}

    /** Where the context names no unit of length, {@code assumed} gives it in millimetres. */
    static Units of(FileEntity context, DoubleSupplier assumed) {
        double millimetres = 0;
        double radians = 1;
        for (FileEntity unit : listed(context, "GLOBAL_UNIT_ASSIGNED_CONTEXT")) {
            if (unit.is("SOLID_ANGLE_UNIT") || unit.is("MASS_UNIT") || unit.is("DERIVED_UNIT")) {
                continue;
            }
            Multiple multiple = multiple(unit, 0);
            if (multiple.base.equals("METRE")) {
                millimetres = millimetres == 0 ? inMillimetres(multiple) : millimetres;
            } else if (multiple.base.equals("RADIAN")) {
                radians = Math.abs(multiple.size / DEGREE - 1) < ROUNDED_DEGREE ? DEGREE : multiple.size;
            } else if (unit.is("LENGTH_UNIT") || unit.is("PLANE_ANGLE_UNIT")) {
                throw unit.fault("the unit's size is not given");
            }
        }
        millimetres = millimetres == 0 ? assumed.getAsDouble() : millimetres;
        return new Units(millimetres, radians, uncertainty(context, millimetres));
    }

    private static List<FileEntity> listed(FileEntity context, String type) {
        return context.is(type) ? context.attributes(type, 2).list(0).entities() : List.of();
    }

    private static double uncertainty(FileEntity context, double millimetres) {
        for (FileEntity stated : listed(context, "GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT")) {
            ValueList measure = stated.attributes("MEASURE_WITH_UNIT", 0);
            Multiple unit = measure.isEntity(1) ? multiple(measure.entity(1), 0) : new Multiple(1, "");
            if (measure.has(0) && !unit.base.equals("RADIAN")) {
                return Math.abs(measure.number(0)) * (unit.base.equals("METRE") ? inMillimetres(unit) : millimetres);
            }
        }
        return 0;
    }

    /** Rounded, so that an inch is the same 25.4 whether it is given in metres or in centimetres. */
    private static double inMillimetres(Multiple length) {
        return new BigDecimal(length.size)
                .movePointRight(3)
                .round(new MathContext(14))
                .doubleValue();
    }

    private static Multiple multiple(FileEntity unit, int depth) {
        if (unit.is("SI_UNIT")) {
            ValueList si = unit.attributes("SI_UNIT", 1);
            Double prefix = si.has(0) ? PREFIXES.get(si.constant(0)) : Double.valueOf(1);
            if (prefix == null) {
                throw unit.fault("the prefix " + si.constant(0) + " is not one of mega to pico");
            }
            return new Multiple(prefix, si.constant(1));
        } else if (!unit.is("CONVERSION_BASED_UNIT")) {
            return new Multiple(1, "");
        }
        ValueList factor = unit.attributes("CONVERSION_BASED_UNIT", 1).entity(1).attributes("MEASURE_WITH_UNIT", 0);
        Multiple of = multiple(factor.entity(1), StepLimits.deeper(unit, depth));
        double size = factor.number(0) * of.size;
        if (!(size > 1 / Numbers.LARGEST && size < Numbers.LARGEST)) {
            throw unit.fault("a unit cannot have the size " + size);
        }
        return new Multiple(size, of.base);
    }
}
