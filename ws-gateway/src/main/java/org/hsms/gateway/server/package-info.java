/** Internal. The Vert.x server. Its event loops only move bytes; parsing and all other work happen off them. */
@NullMarked
package org.hsms.gateway.server;

import org.jspecify.annotations.NullMarked;
