/**
 * Internal. Space is cut into convex cells that fit every entity. Booleans are then logic on the cells and their faces,
 * edges and vertices; the radial-edge complex merges those, and the tetrahedra divide them.
 */
@NullMarked
package org.hsms.representations.cells;

import org.jspecify.annotations.NullMarked;
