package org.hsms.representations.brep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hsms.representations.fixtures.Bodies.json;
import static org.hsms.representations.fixtures.Bodies.valid;
import static org.hsms.representations.fixtures.Shapes.digest;
import static org.hsms.representations.fixtures.Shapes.volume;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.hsms.core.model.Topology;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The cases of exact-cases.json: a shape, its volume in closed form, some of its counts, and perhaps another case that
 * has the same points ({@code sameAs}). A case marked {@code knownOpen} needs exact turns by irrational sines, so only
 * its validity and volume are held.
 */
class ExactCasesTest {
    private static final double RELATIVE_ERROR = 1e-11;
    private static final Map<String, JsonNode> CASES = new LinkedHashMap<>();
    private static final Map<String, Boundary> SOLIDS = new HashMap<>();

    @BeforeAll
    static void read() throws IOException {
        try (InputStream in = ExactCasesTest.class.getResourceAsStream("/exact-cases.json")) {
            json(new String(in.readAllBytes(), UTF_8))
                    .list(one -> CASES.put(one.get("name").text(), one));
        }
    }

    static Set<String> names() {
        return CASES.keySet();
    }

    private static Boundary solid(String name) {
        return SOLIDS.computeIfAbsent(
                name, absent -> valid(Vocabulary.SHAPE.read(CASES.get(name).get("shape"))));
    }

    @ParameterizedTest
    @MethodSource("names")
    void aCaseHasItsClosedForm(String name) {
        JsonNode one = CASES.get(name);
        Boundary solid = solid(name);
        assertEquals(
                one.get("volume").real(),
                volume(solid),
                RELATIVE_ERROR * one.get("volume").real());
        if (one.has("knownOpen")) {
            return;
        }
        Topology t = solid.topology();
        Map<String, Integer> counts = Map.of(
                "vertices",
                t.vertices(),
                "edges",
                t.edges(),
                "faces",
                t.faces(),
                "rings",
                t.rings(),
                "shells",
                t.shells(),
                "genus",
                t.genus());
        Map<String, Integer> expected = one.optional("topology")
                .map(given -> given.map(JsonNode::count))
                .orElse(Map.of());
        expected.forEach((what, count) -> assertEquals(count, counts.get(what), what));
        one.optional("sameAs").ifPresent(other -> assertEquals(digest(solid(other.text())), digest(solid)));
    }

    @Test
    void differentSolidsHaveDifferentDigests() {
        Map<String, String> byDigest = new HashMap<>();
        CASES.forEach((name, one) -> {
            if (one.get("volume").real() != 0 && !one.has("sameAs") && !one.has("knownOpen")) {
                assertNull(byDigest.put(digest(solid(name)), name), name);
            }
        });
    }
}
