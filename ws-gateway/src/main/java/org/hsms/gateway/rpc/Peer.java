package org.hsms.gateway.rpc;

import java.util.Optional;
import org.hsms.gateway.auth.Access;

/** The other end of a transport. */
public interface Peer {
    /** Refuses a peer that has shown no token. */
    Access access();

    void signIn(Access access);

    /** The peer's subscriptions, if the transport can send it notifications. */
    Optional<Subscriptions> subscriptions();

    Calls calls();

    /** A peer with no connection. */
    record OneCall(Access access, Calls calls) implements Peer {
        public OneCall(Access access) {
            this(access, Calls.ofRequest());
        }

        @Override
        public void signIn(Access other) {}

        @Override
        public Optional<Subscriptions> subscriptions() {
            return Optional.empty();
        }
    }
}
