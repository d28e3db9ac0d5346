/**
 * Internal. Fillets and chamfers of true edges, as the material that they add and cut. Start at
 * {@link org.hsms.representations.blend.Blending}.
 *
 * <p>A convex blend takes material and a concave one takes space, and here both are called the <i>stock</i>. Each edge
 * gets one tool. Its skin is the blend, between a <i>rail</i> on each face. From the rails, two <i>risers</i> leave the
 * stock, and two <i>backs</i> close the tool outside it. The rails lie exactly on the faces' facets, so the Boolean
 * leaves no ledge, and nothing of a tool but its skin may show in the result.
 */
@NullMarked
package org.hsms.representations.blend;

import org.jspecify.annotations.NullMarked;
