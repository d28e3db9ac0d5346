/** Internal. What the journal says about each revision, and its bytes in each format. */
@NullMarked
package org.hsms.journal.record;

import org.jspecify.annotations.NullMarked;
