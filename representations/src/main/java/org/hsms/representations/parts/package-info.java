/** Internal. Standard parts that a few numbers describe. */
@NullMarked
package org.hsms.representations.parts;

import org.jspecify.annotations.NullMarked;
