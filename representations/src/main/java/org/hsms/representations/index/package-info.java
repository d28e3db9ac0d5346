/** Internal. Searching and grouping: box trees, disjoint sets, buckets and the ranking of points. */
@NullMarked
package org.hsms.representations.index;

import org.jspecify.annotations.NullMarked;
