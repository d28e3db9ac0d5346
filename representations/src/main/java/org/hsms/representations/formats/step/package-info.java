/**
 * Internal. Reads the solids, names, colours and assemblies of AP203, AP214 and AP242. Start at {@link
 * org.hsms.representations.formats.step.StepReader}.
 *
 * <p>The product structure is read first, so that a file past a limit is refused before any geometry is touched. Then
 * each solid is described once, in millimetres and with the file's own topology, and is faceted. A solid is read whole
 * or the file is refused. What is no solid is left out with a warning.
 */
@NullMarked
package org.hsms.representations.formats.step;

import org.jspecify.annotations.NullMarked;
