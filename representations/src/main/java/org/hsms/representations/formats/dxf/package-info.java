/** Internal. Reads the outlines of a DXF file as a profile. Start at {@code DxfReader}. */
@NullMarked
package org.hsms.representations.formats.dxf;

import org.jspecify.annotations.NullMarked;
