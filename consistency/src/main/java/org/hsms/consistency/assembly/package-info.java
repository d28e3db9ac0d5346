/** Internal. Groups, instances, and their clashes. */
@NullMarked
package org.hsms.consistency.assembly;

import org.jspecify.annotations.NullMarked;
