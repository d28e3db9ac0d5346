/**
 * Internal. The true faces, edges and vertices that a solid's facets stand for, in doubles. The facets stay the judge
 * of what touches what. Start at {@link org.hsms.representations.faces.TrueFaces}, which names the steps.
 */
@NullMarked
package org.hsms.representations.faces;

import org.jspecify.annotations.NullMarked;
