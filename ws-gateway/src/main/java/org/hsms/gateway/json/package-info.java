/** Internal. Parses and writes JSON, and describes results. Numbers are read as the decimals that were written. */
@NullMarked
package org.hsms.gateway.json;

import org.jspecify.annotations.NullMarked;
