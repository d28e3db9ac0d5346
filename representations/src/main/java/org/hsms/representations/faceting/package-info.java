/** Internal. Evaluates shapes to bodies: faceting, sweeps, hulls, and the tree of Booleans. */
@NullMarked
package org.hsms.representations.faceting;

import org.jspecify.annotations.NullMarked;
