package org.hsms.gateway.auth;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hsms.core.model.HsmsException;
import org.hsms.journal.log.Store;

/** Says whether a token holds now. */
public final class Gate {
    private final Tokens tokens;
    private final Store store;
    private volatile Map<String, List<Revocation>> byName = Map.of();

    public Gate(Tokens tokens, Store store) throws IOException {
        this.tokens = tokens;
        this.store = store;
        refresh();
    }

    public Tokens tokens() {
        return tokens;
    }

    /** Takes up what other processes have revoked. */
    public synchronized void refresh() throws IOException {
        try {
            byName = store.revocations().stream()
                    .map(Revocation::parse)
                    .collect(Collectors.groupingBy(Revocation::name));
        } catch (DateTimeException | IndexOutOfBoundsException malformed) {
            throw new IOException("a stored revocation is damaged: " + malformed.getMessage(), malformed);
        }
    }

    public void revoke(Revocation revocation) throws IOException {
        store.revoke(revocation.text());
        refresh();
    }

    public Access admit(String token) {
        return check(tokens.read(token));
    }

    public Access check(Access access) {
        objection(access).ifPresent(reason -> {
            throw new HsmsException(HsmsException.Kind.UNAUTHORIZED, reason);
        });
        return access;
    }

    public Optional<String> objection(Access access) {
        if (byName.containsKey(access.name())
                && byName.getOrDefault(access.name(), List.of()).stream()
                        .anyMatch(revocation -> revocation.ends(access))) {
            return Optional.of("the token was revoked");
        }
        return access.expires().filter(end -> !Instant.now().isBefore(end)).map(end -> "the token expired at " + end);
    }
}
