package org.hsms.gateway.server;

import java.time.Duration;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;

/**
 * Where the server listens, and how much it takes from a client.
 *
 * @param unanswered the calls of one connection after which its reading pauses
 * @param unsentBytes how far a client may fall behind before it is dropped
 */
public record Settings(
        String host, int port, Limits limits, int messageBytes, int unanswered, Duration hello, long unsentBytes) {
    HsmsException messageTooLarge() {
        return new HsmsException(
                HsmsException.Kind.LIMIT, "the message passes the limit of " + messageBytes + " bytes");
    }
}
