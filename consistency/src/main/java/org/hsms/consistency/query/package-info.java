/** Internal. Answers questions about a solid as it stood at one revision. */
@NullMarked
package org.hsms.consistency.query;

import org.jspecify.annotations.NullMarked;
