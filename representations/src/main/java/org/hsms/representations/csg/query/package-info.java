/**
 * Internal. Questions that the CSG answers from its true surfaces. Points are classified exactly. The rest cuts space
 * into boxes until each holds a few surfaces that are nearly flat there, so a bound falls with the square of a box's
 * size.
 */
@NullMarked
package org.hsms.representations.csg.query;

import org.jspecify.annotations.NullMarked;
