/** Internal. Tells whether a boundary is a valid solid, and whether two bound the same points. */
@NullMarked
package org.hsms.representations.brep.check;

import org.jspecify.annotations.NullMarked;
