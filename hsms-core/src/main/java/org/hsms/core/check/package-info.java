/** Internal. The rules for names and numbers, the fault for a broken invariant, and the hash. */
@NullMarked
package org.hsms.core.check;

import org.jspecify.annotations.NullMarked;
