/** Internal. The entry for reading a file of any format. */
@NullMarked
package org.hsms.representations.formats.read;

import org.jspecify.annotations.NullMarked;
