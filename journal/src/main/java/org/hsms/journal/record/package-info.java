/** Internal. What the journal says about each revision, and its bytes in format 1. */
@NullMarked
package org.hsms.journal.record;

import org.jspecify.annotations.NullMarked;
