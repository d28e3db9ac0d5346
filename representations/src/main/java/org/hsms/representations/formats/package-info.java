/** Internal. What the readers and writers of files share: the design that a file holds, units and text. */
@NullMarked
package org.hsms.representations.formats;

import org.jspecify.annotations.NullMarked;
