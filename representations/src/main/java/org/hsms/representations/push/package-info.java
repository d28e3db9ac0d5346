/**
 * Internal. The material that a push adds or removes, with the true surface of each of its sides. A flat face is swept
 * along its neighbours' facets, and carries its blends. A round face gets a new surface, and the layer between the two
 * is cut by the neighbours, continued past their edges. Start at {@link org.hsms.representations.push.Push}.
 */
@NullMarked
package org.hsms.representations.push;

import org.jspecify.annotations.NullMarked;
