/**
 * Internal. Solids that are given by trimmed faces, as in a STEP file. {@link TrimmedSolid} describes one, and {@link
 * FacetedSolid#of} turns it into exact facets with true sides. The given topology is kept and only accuracy gives way:
 * each edge is sampled once for both of its faces, and each face is triangulated in (u, v) with those points fixed.
 */
@NullMarked
package org.hsms.representations.trimmed;

import org.jspecify.annotations.NullMarked;
