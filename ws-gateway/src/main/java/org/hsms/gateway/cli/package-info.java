/** Internal. The command line. Exit status: 0 done, 1 bad input or a failed check, 2 bad usage. */
@NullMarked
package org.hsms.gateway.cli;

import org.jspecify.annotations.NullMarked;
