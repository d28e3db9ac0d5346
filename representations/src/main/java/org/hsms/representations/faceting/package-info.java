/**
 * Internal. Turns a shape into a body of exact flat faces. {@code Primitives} gives the facets of each kind of shape,
 * {@code Faceting} says how many a round one needs, and {@code Evaluator} places and combines them.
 *
 * <p>Stored models depend on these faces bit for bit, so whatever is rounded here is rounded alike on every machine.
 */
@NullMarked
package org.hsms.representations.faceting;

import org.jspecify.annotations.NullMarked;
