/** Internal. Reads OpenSCAD's {@code .csg} files into shapes, with OpenSCAD's faceting and its way with odd input. */
@NullMarked
package org.hsms.representations.formats.openscad;

import org.jspecify.annotations.NullMarked;
