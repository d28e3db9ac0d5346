/**
 * Internal. Exact geometry within one plane of space. Nothing is projected: the order of space is the sweep order, and
 * "above" an edge means to the left of it when it runs forward in that order.
 */
@NullMarked
package org.hsms.representations.brep.planar;

import org.jspecify.annotations.NullMarked;
