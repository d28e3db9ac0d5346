/** Internal. Signed tokens, and what their holders may do. */
@NullMarked
package org.hsms.gateway.auth;

import org.jspecify.annotations.NullMarked;
