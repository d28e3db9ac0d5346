/** Internal. The JSON form of shapes, edits, entries and answers. Numbers are read as the decimals that were written. */
@NullMarked
package org.hsms.gateway.json;

import org.jspecify.annotations.NullMarked;
