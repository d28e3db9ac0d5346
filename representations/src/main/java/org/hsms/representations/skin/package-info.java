/**
 * Internal. Lofts and sweeps: skins of ruled sides, stretched over a row of sections. {@link Lofts} and {@link Sweeps}
 * place the sections and say which stretch of one is joined to which of the next. {@link RuledSkin} facets those links
 * within a tolerance, and gives each its true surface.
 */
@NullMarked
package org.hsms.representations.skin;

import org.jspecify.annotations.NullMarked;
