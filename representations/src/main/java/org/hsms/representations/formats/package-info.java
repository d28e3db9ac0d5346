/** Internal. Readers and writers of files. */
@NullMarked
package org.hsms.representations.formats;

import org.jspecify.annotations.NullMarked;
