/** Internal. A solid's features with what is built from each, and their fold. Any thread may use them. */
@NullMarked
package org.hsms.consistency.features;

import org.jspecify.annotations.NullMarked;
