package org.hsms.gateway.auth;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.journal.log.ModelIds;
import org.hsms.journal.log.Store;

/** Says whether a token holds now, and for what. */
public final class TokenGate {
    private final Tokens tokens;
    private final Store store;

    /** The first release kept no notes of its deletions. */
    private final List<String> deletedBefore;

    private volatile Known known = new Known(List.of(), Map.of(), new ModelIds(List.of()));

    private record Known(List<String> texts, Map<String, List<Revocation>> byName, ModelIds ids) {}

    public TokenGate(Tokens tokens, Store store) throws IOException {
        this.tokens = tokens;
        this.store = store;
        deletedBefore = store.deleted().stream().map(ModelIds::noteOf).toList();
        known = read(store.revocations());
    }

    public Tokens tokens() {
        return tokens;
    }

    /** Takes up what has been revoked or deleted, by other processes too. */
    public synchronized void refresh() {
        try {
            List<String> texts = store.revocations();
            if (!texts.equals(known.texts)) {
                known = read(texts);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Known read(List<String> texts) throws IOException {
        try {
            return new Known(
                    texts,
                    texts.stream()
                            .filter(text -> !ModelIds.isNote(text))
                            .map(Revocation::parse)
                            .collect(Collectors.groupingBy(Revocation::name)),
                    new ModelIds(Stream.concat(texts.stream(), deletedBefore.stream())
                            .toList()));
        } catch (DateTimeException | IndexOutOfBoundsException malformed) {
            throw new IOException("a stored revocation is damaged: " + malformed.getMessage(), malformed);
        }
    }

    public void revoke(Revocation revocation) {
        try {
            store.revoke(revocation.text());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        refresh();
    }

    public Access admit(String token) {
        return admit(tokens.read(token));
    }

    public Access check(Access earlier) {
        return admit(earlier.claims());
    }

    /** A token for one model makes only tokens for that same model, so the first such one says which it is. */
    public Optional<ModelIds.ModelId> modelOf(Claims claims) {
        for (Grant grant : claims.grants()) {
            if (grant.model() != null) {
                return Optional.of(known.ids.of(grant.model(), grant.issued()));
            }
        }
        return Optional.empty();
    }

    public Access admit(Claims claims) {
        Known now = known;
        Optional<ModelIds.ModelId> only = modelOf(claims);
        Set<String> barred = new HashSet<>();
        for (Grant grant : claims.grants()) {
            for (Revocation revocation : now.byName.getOrDefault(grant.name(), List.of())) {
                if (revocation.concerns(grant)) {
                    ModelIds.ModelId lost = now.ids.of(revocation.model(), revocation.until());
                    if (revocation.model().isEmpty() || only.equals(Optional.of(lost))) {
                        throw unauthorized(
                                grant.equals(claims.own())
                                        ? "the token was revoked"
                                        : "the token that made this one was revoked");
                    } else if (only.isEmpty() && lost.deleted().isEmpty()) {
                        barred.add(lost.name());
                    }
                }
            }
        }
        claims.expires().filter(end -> !Instant.now().isBefore(end)).ifPresent(end -> {
            throw unauthorized("the token expired at " + end);
        });
        return new Access(claims, only, barred);
    }

    private static HsmsException unauthorized(String reason) {
        return new HsmsException(HsmsException.Kind.UNAUTHORIZED, reason);
    }

    public boolean holds(Access access) {
        try {
            check(access);
            return true;
        } catch (HsmsException refusal) {
            return false;
        }
    }
}
