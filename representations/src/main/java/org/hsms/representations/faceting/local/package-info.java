/** Internal. The material that a push, a tweak, a chamfer or a fillet adds and removes, exactly. */
@NullMarked
package org.hsms.representations.faceting.local;

import org.jspecify.annotations.NullMarked;
