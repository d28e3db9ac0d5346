/**
 * Internal. Writes true faces as STEP AP214. {@link org.hsms.representations.formats.out.step.StepFile} writes the
 * products. For each solid, {@code Wireframe} gives the faces their edges, {@code Charts} their parameters, {@code
 * Trim} their curves in (u, v), {@code Seams} the lines at which closed surfaces are cut open, and {@code FaceLoops}
 * their loops. Where one of these fails, {@code Concessions} lets edges, and at last the face, follow the facets.
 */
@NullMarked
package org.hsms.representations.formats.out.step;

import org.jspecify.annotations.NullMarked;
