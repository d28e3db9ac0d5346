/** Internal. Constrained sketches. */
@NullMarked
package org.hsms.representations.sketch;

import org.jspecify.annotations.NullMarked;
