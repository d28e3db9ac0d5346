/**
 * Internal. The material that a tweak adds and removes, as exact bodies. It is built
 * from the boundary near the edit, and the caller unites it with the solid or cuts it away.
 */
@NullMarked
package org.hsms.representations.faceting.local;

import org.jspecify.annotations.NullMarked;
