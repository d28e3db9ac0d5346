/**
 * Internal. Exact regularized Booleans of bodies.
 *
 * <p>Ties are broken by symbolic perturbation: the second operand is taken as shifted by an infinitely small step
 * forward in the order of space. The shift decides every tie, so no vertex lies on a face and no edge meets an edge,
 * and one rule covers all cases: a face keeps the stretches of its edges that are on the wanted side of the other body,
 * and gains a seam wherever a face of that body crosses it. No coordinate is moved. What the shift leaves with no
 * thickness is summed away afterward, plane by plane, and only among the faces that met a tie.
 */
@NullMarked
package org.hsms.representations.brep.bool;

import org.jspecify.annotations.NullMarked;
