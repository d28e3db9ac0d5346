/**
 * Internal. Exact geometry behind floating-point filters.
 *
 * <p>A point or plane holds doubles, a proved bound on their error, and a recipe for its exact value in integers. A
 * sign is read from the doubles when the bound rules out zero, and from the exact value otherwise. So a filter can
 * change the cost of an answer, never the answer.
 */
@NullMarked
package org.hsms.core.exact;

import org.jspecify.annotations.NullMarked;
