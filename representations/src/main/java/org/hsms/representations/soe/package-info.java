/** Internal. Spatial occupancy enumeration: an octree that is never wrong about a full or an empty cell. */
@NullMarked
package org.hsms.representations.soe;

import org.jspecify.annotations.NullMarked;
