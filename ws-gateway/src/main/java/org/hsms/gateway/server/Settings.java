package org.hsms.gateway.server;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;

/**
 * Where the server listens, and how much it takes from a client.
 *
 * @param names the host names that it answers to, beside its own, localhost and bare addresses
 * @param unanswered the calls of one connection that may be under way; later ones wait
 * @param unsentBytes how far a client may fall behind before it is dropped
 */
public record Settings(
        String host,
        int port,
        List<String> names,
        Optional<Tls> tls,
        Limits limits,
        int messageBytes,
        long fileBytes,
        int unanswered,
        Duration hello,
        Duration heartbeat,
        long unsentBytes) {
    /** Two PEM files. */
    public record Tls(Path certificate, Path key) {}

    HsmsException messageTooLarge() {
        return new HsmsException(
                HsmsException.Kind.LIMIT, "the message passes the limit of " + messageBytes + " bytes");
    }

    HsmsException fileTooLarge() {
        return new HsmsException(HsmsException.Kind.LIMIT, "the file passes the limit of " + fileBytes + " bytes");
    }
}
