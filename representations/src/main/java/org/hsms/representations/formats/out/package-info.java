/** Internal. Writes a solid as a mesh, a B-rep, a tree, a section or a picture. */
@NullMarked
package org.hsms.representations.formats.out;

import org.jspecify.annotations.NullMarked;
