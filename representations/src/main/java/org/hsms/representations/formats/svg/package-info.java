/** Internal. Reads the shapes of an SVG file as a profile. Start at {@code SvgReader}. */
@NullMarked
package org.hsms.representations.formats.svg;

import org.jspecify.annotations.NullMarked;
