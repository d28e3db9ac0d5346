/** Internal. A model's parameters and families, and the plain shapes that parts, patterns and sweeps stand for. */
@NullMarked
package org.hsms.consistency.parametric;

import org.jspecify.annotations.NullMarked;
