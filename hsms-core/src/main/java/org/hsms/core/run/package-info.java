/** Internal. The threads that work runs on. */
@NullMarked
package org.hsms.core.run;

import org.jspecify.annotations.NullMarked;
