/** Internal. What a record says of itself, so that the vocabulary can read, write, check and describe it. */
@NullMarked
package org.hsms.core.annotation;

import org.jspecify.annotations.NullMarked;
