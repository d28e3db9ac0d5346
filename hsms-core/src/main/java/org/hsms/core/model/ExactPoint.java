package org.hsms.core.model;

import java.math.BigInteger;

/** The point (x/w, y/w, z/w), in lowest terms with w positive. */
public record ExactPoint(BigInteger x, BigInteger y, BigInteger z, BigInteger w) {}
