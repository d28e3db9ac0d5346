/**
 * Internal. Geometry in doubles, for the forms that answer within a stated bound. Nothing here decides the B-rep. Each
 * user of a {@link org.hsms.representations.approx.RoundingMargin} adds it to the bound that it reports.
 */
@NullMarked
package org.hsms.representations.approx;

import org.jspecify.annotations.NullMarked;
