/**
 * Internal. Rational B-spline (NURBS) curves and surfaces as immutable values in doubles: evaluation, nearest points,
 * interpolation, revolution and extrusion. Outside its range of parameters a closed spline repeats, and an open one
 * continues its last span. Invalid data is refused with an {@link java.lang.IllegalArgumentException} that says why.
 */
@NullMarked
package org.hsms.representations.spline;

import org.jspecify.annotations.NullMarked;
