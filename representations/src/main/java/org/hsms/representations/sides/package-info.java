/**
 * Internal. Says which side of which feature each facet of a solid stands for (topological naming). Start at {@link
 * org.hsms.representations.sides.Origins}.
 */
@NullMarked
package org.hsms.representations.sides;

import org.jspecify.annotations.NullMarked;
