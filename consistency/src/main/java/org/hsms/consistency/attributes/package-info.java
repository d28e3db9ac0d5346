/** Internal. What solids and models have beside their features: names, paint, fields, members and definitions. */
@NullMarked
package org.hsms.consistency.attributes;

import org.jspecify.annotations.NullMarked;
