/** Internal. Features that name faces by their origin, and derive their shapes from those. */
@NullMarked
package org.hsms.consistency.local;

import org.jspecify.annotations.NullMarked;
