/** Internal. Shapes as the protocol describes them: JSON values with formulas, families, patterns and sweeps. */
@NullMarked
package org.hsms.consistency.described;

import org.jspecify.annotations.NullMarked;
