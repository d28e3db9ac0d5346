/** Internal. The boundary representation as an immutable value, and what can be asked of it. */
@NullMarked
package org.hsms.representations.brep;

import org.jspecify.annotations.NullMarked;
