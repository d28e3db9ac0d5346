/** Internal. What stops a piece of work: bad arguments, a spent budget, a broken invariant. */
@NullMarked
package org.hsms.core.check;

import org.jspecify.annotations.NullMarked;
