/**
 * Internal. The CSG form: a tree of Booleans over true surfaces, in the solid's own coordinates.
 *
 * <p>A verdict is 1 for inside, -1 for outside and 0 for undecided, so a union takes the greater of two, an
 * intersection the lesser, and a complement negates.
 */
@NullMarked
package org.hsms.representations.csg.tree;

import org.jspecify.annotations.NullMarked;
