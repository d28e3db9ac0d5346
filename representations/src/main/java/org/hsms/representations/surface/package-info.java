/**
 * Internal. The true surfaces and curves that facets stand for, in doubles. What is derived from them is stored and
 * verified on other machines, so they use {@link java.lang.StrictMath}. Their tolerances are in
 * {@link org.hsms.representations.surface.SurfaceTolerances}, and none of them reaches a Boolean.
 */
@NullMarked
package org.hsms.representations.surface;

import org.jspecify.annotations.NullMarked;
