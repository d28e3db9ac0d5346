/** Internal. Text as outlines. */
@NullMarked
package org.hsms.representations.lettering;

import org.jspecify.annotations.NullMarked;
