/**
 * Internal. Derives the one B-rep of a body's point set: imprint the contacts, pair the faces around each edge across
 * material, trace the loops, and filter out what the pairing did not need.
 */
@NullMarked
package org.hsms.representations.brep.sew;

import org.jspecify.annotations.NullMarked;
