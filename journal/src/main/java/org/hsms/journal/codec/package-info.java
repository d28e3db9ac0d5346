/**
 * Internal. Values as bytes, on Kryo's streams. Each field and each tag is written out by hand, so that renaming or
 * reordering Java declarations cannot change what stored data means. A tag keeps its meaning for good.
 */
@NullMarked
package org.hsms.journal.codec;

import org.jspecify.annotations.NullMarked;
