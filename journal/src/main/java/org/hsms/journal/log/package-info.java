/**
 * Internal. Append-only files of hash-chained frames, and the folder that holds them. What a frame's payload means is
 * not known here.
 */
@NullMarked
package org.hsms.journal.log;

import org.jspecify.annotations.NullMarked;
