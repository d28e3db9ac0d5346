/** Internal. A command prompt on a live model. */
@NullMarked
package org.hsms.gateway.shell;

import org.jspecify.annotations.NullMarked;
