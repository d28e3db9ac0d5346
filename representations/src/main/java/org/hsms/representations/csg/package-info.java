/**
 * Internal. Builds the CSG tree of a shape over its true surfaces, and bounds how far each leaf's facets lie from them.
 * The tree's nodes are in {@code csg.tree}, and its queries in {@code csg.query}.
 */
@NullMarked
package org.hsms.representations.csg;

import org.jspecify.annotations.NullMarked;
