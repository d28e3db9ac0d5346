/**
 * Internal. Changes a stored B-rep within a window, by Euler operators.
 *
 * <p>The stored solid is cropped to a box around the change, and the caller turns that body into the new one. The new
 * body is sewn, and matched with the stored B-rep: where an edge passes through the window's wall it continues a stored
 * edge, and an edge that did not change keeps its id. The edges that are left over are removed, the new ones are
 * inserted, and the loops are regrouped into faces. The window itself leaves no trace in the log.
 */
@NullMarked
package org.hsms.representations.brep.patch;

import org.jspecify.annotations.NullMarked;
