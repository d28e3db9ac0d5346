package org.hsms.core.check;

import java.math.BigDecimal;
import org.hsms.core.model.HsmsException;

/** The rules for the numbers that users give. */
public final class Numbers {
    /** No coordinate is larger. */
    public static final double LARGEST = 1e15;

    private static final BigDecimal LARGEST_DECIMAL = BigDecimal.valueOf(LARGEST);
    private static final int DIGITS_OF_LARGEST = 16;

    private Numbers() {}

    public static BigDecimal inRange(BigDecimal value, String path) {
        if (value.precision() - value.scale() >= DIGITS_OF_LARGEST
                && value.abs().compareTo(LARGEST_DECIMAL) > 0) {
            throw new HsmsException(HsmsException.Kind.LIMIT, path, "a number's size passes the limit of 1e15");
        }
        return value;
    }

    public static BigDecimal positive(BigDecimal value, String path) {
        if (inRange(value, path).signum() <= 0) {
            throw HsmsException.invalid(path, "must be positive");
        }
        return value;
    }

    public static double length(double length, String path) {
        if (!(length > 0 && length <= LARGEST)) {
            throw HsmsException.invalid(path, "must be positive, and 1e15 or less");
        }
        return length;
    }
}
