/**
 * Internal. The true lines and arcs of profiles: rounded corners, hulls and offsets, and where a point lies among them.
 * Their facets are made in {@code faceting}.
 */
@NullMarked
package org.hsms.representations.profile;

import org.jspecify.annotations.NullMarked;
