/** Internal. Flat outlines in doubles, from fonts and files, on their way to a profile of lines and arcs. */
@NullMarked
package org.hsms.representations.drawing;

import org.jspecify.annotations.NullMarked;
