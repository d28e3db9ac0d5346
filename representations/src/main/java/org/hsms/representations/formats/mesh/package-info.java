/** Internal. Reads STL, OBJ, OFF and 3MF, and mends their triangles into a closed surface. */
@NullMarked
package org.hsms.representations.formats.mesh;

import org.jspecify.annotations.NullMarked;
