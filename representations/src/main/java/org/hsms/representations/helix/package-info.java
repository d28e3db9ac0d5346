/**
 * Internal. The facets and true sides of a helix, which {@link org.hsms.representations.helix.Helices} puts together.
 * Where turns overlap is settled exactly in the profile's plane, so only what shows is faceted.
 */
@NullMarked
package org.hsms.representations.helix;

import org.jspecify.annotations.NullMarked;
