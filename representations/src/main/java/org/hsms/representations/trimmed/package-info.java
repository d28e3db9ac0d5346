/**
 * Internal. Solids that are given by trimmed faces, as in a STEP file. {@link TrimmedSolid} describes one, and {@link
 * FacetedSolid#of} turns it into exact facets with true sides. The given topology is kept and only accuracy gives way:
 * each edge is sampled once for both of its faces, and each face is triangulated in (u, v) with those points fixed.
 *
 * <ol>
 *   <li>{@link ClosedShells} mends or refuses the topology, and {@link SampledSolid} puts exact points on the edges.
 *   <li>{@link FaceFaceting} lays a face's chords out in its {@link Chart}, on a {@link PeriodicTriangulation}, and
 *       {@link FaceRefinement} adds vertices within it. A face may ask for a chord to be split.
 *   <li>{@link SkinContacts} finds, exactly, where the triangles of all faces touch or cross. {@link SolidFaceting}
 *       makes them finer there.
 *   <li>{@link SkinBody} merges coplanar triangles or, if contacts are left, keeps what the skin winds around.
 * </ol>
 */
@NullMarked
package org.hsms.representations.trimmed;

import org.jspecify.annotations.NullMarked;
