/**
 * Internal. The material that a push, a tweak, a chamfer or a fillet adds and removes, as exact bodies. Each is built
 * from the boundary near the edit, and the caller unites it with the solid or cuts it away.
 */
@NullMarked
package org.hsms.representations.faceting.local;

import org.jspecify.annotations.NullMarked;
