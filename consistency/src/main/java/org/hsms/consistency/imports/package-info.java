/** Internal. The tree of groups and instances, and where each of them stands. */
@NullMarked
package org.hsms.consistency.imports;

import org.jspecify.annotations.NullMarked;
