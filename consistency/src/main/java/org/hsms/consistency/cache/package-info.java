/** Internal. The store of derived forms and checkpoints. It is never synced, and anything in it may be gone. */
@NullMarked
package org.hsms.consistency.cache;

import org.jspecify.annotations.NullMarked;
