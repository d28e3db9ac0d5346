package org.hsms.gateway.auth;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.journal.log.FileStore;
import org.hsms.journal.log.Store;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

class TokenGateTest {
    private final Tokens tokens = new Tokens("a secret");
    private Store store;
    private TokenGate gate;

    @BeforeEach
    void open(@TempDir Path data) throws IOException {
        store = new FileStore(data);
        gate = new TokenGate(tokens, store);
    }

    private static Claims claims(String name, Role role, String model) {
        return Claims.granted(name, role, model, Optional.empty());
    }

    private static void assertRefused(HsmsException.Kind kind, Executable call) {
        assertEquals(kind, assertThrows(HsmsException.class, call).kind());
    }

    @Test
    void aTokenGivesItsRoleInItsModelAlone() {
        Access access = gate.admit(tokens.issue(claims("ana", Role.EDITOR, "m")));
        access.require(Role.EDITOR, "m");
        assertRefused(HsmsException.Kind.FORBIDDEN, () -> access.require(Role.OWNER, "m"));
        assertRefused(HsmsException.Kind.FORBIDDEN, () -> access.require(Role.VIEWER, "other"));
    }

    @Test
    void aTokenOfAnotherKeyIsRefused() {
        String foreign = new Tokens("another secret").issue(claims("ana", Role.OWNER, null));
        assertRefused(HsmsException.Kind.UNAUTHORIZED, () -> gate.admit(foreign));
        assertRefused(HsmsException.Kind.UNAUTHORIZED, () -> gate.admit("not a token"));
    }

    @Test
    void aTokenNeverOutlivesItsMaker() {
        Claims expired = Claims.granted("ana", Role.OWNER, null, Optional.of(Duration.ofSeconds(-2)));
        String made = tokens.issue(claims("ben", Role.VIEWER, null).madeBy(expired));
        assertRefused(HsmsException.Kind.UNAUTHORIZED, () -> gate.admit(made));
    }

    @Test
    void revokingOneTokenLeavesTheNamesOthersAndOutlastsARestart() throws IOException {
        Claims lost = claims("ana", Role.EDITOR, null);
        Claims kept = claims("ana", Role.EDITOR, null);
        gate.revoke(Revocation.of(lost));
        TokenGate restarted = new TokenGate(tokens, store);
        assertRefused(HsmsException.Kind.UNAUTHORIZED, () -> restarted.admit(lost));
        assertEquals("ana", restarted.admit(kept).name());
    }

    @Test
    void aChainOfMakersHasALimit() {
        Claims last = Stream.iterate(
                        claims("ana", Role.OWNER, null),
                        maker -> claims("ana", Role.OWNER, null).madeBy(maker))
                .skip(100)
                .findFirst()
                .orElseThrow();
        assertRefused(HsmsException.Kind.LIMIT, () -> tokens.issue(last));
    }

    @Test
    void aFoldersKeyIsMadeOnceAndAnEmptyOneIsRefused(@TempDir Path data) throws IOException {
        String key = Secret.of(data);
        assertEquals(key, Secret.of(data));
        Files.writeString(data.resolve("token.key"), "\n");
        assertThrows(IOException.class, () -> Secret.of(data));
    }
}
