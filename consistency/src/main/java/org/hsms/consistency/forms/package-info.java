/** Internal. The four forms of a solid. {@link org.hsms.consistency.forms.ConsistencyManager} tells how they agree. */
@NullMarked
package org.hsms.consistency.forms;

import org.jspecify.annotations.NullMarked;
