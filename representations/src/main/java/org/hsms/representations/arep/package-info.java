/**
 * Internal. The analytic representation: tricubic hyperpatches that fill a solid's interior.
 *
 * <p>An uncut primitive has its natural patches. Any other solid is divided into blocks of a few faces each, so that an
 * edit redoes only its own blocks. A block is cut into convex cells along the planes of its faces, a cell into
 * hexahedra, some of them collapsed, and a hexahedron on a round face is stretched until it reaches the true surface.
 */
@NullMarked
package org.hsms.representations.arep;

import org.jspecify.annotations.NullMarked;
