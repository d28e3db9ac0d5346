/** Internal. Builds the tree of a shape over its true surfaces. */
@NullMarked
package org.hsms.representations.csg;

import org.jspecify.annotations.NullMarked;
