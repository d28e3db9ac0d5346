/** Internal. JSON-RPC 2.0: one table of methods, whatever carries the messages. */
@NullMarked
package org.hsms.gateway.rpc;

import org.jspecify.annotations.NullMarked;
