/**
 * Internal. The least distance between two true faces, edges or vertices. It is attained at a vertex, along an edge or
 * within two faces, and {@link org.hsms.representations.measure.Separation} searches each of those in turn.
 */
@NullMarked
package org.hsms.representations.measure;

import org.jspecify.annotations.NullMarked;
