package org.hsms.core.vocabulary;

import static org.hsms.core.vocabulary.Samples.BOX;
import static org.hsms.core.vocabulary.Samples.CIRCLE;
import static org.hsms.core.vocabulary.Samples.ONE;
import static org.hsms.core.vocabulary.Samples.UP;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class VocabularyTest {
    /** As a parser would give it. */
    private static JsonNode parsed(Object json) {
        return JsonNode.root(new Parametric.Written<>(json).source());
    }

    private static <T> void assertReadBack(Kinds<T> kinds, List<T> samples) {
        samples.forEach(sample -> assertEquals(sample, kinds.read(parsed(kinds.write(sample)), List.of())));
        assertEquals(
                kinds.all().keySet(),
                samples.stream().map(sample -> kinds.kindOf(sample).word()).collect(Collectors.toSet()));
    }

    @Test
    void everyKindReadsBackAsItWasWrittenAndPassesItsChecks() {
        assertReadBack(
                Vocabulary.SHAPES,
                Samples.shapes().stream()
                        .filter(shape -> !(shape instanceof Shape.Placed))
                        .toList());
        assertReadBack(Vocabulary.EDITS, Samples.edits());
        assertReadBack(Vocabulary.ASKS, Samples.asks());
        for (Shape shape : Samples.shapes()) {
            assertEquals(
                    shape,
                    Checker.check(
                            Vocabulary.SHAPE,
                            Vocabulary.SHAPE.read(parsed(Vocabulary.SHAPE.write(shape))),
                            "",
                            Limits.DEFAULT));
        }
        Samples.asks().forEach(Vocabulary::check);
    }

    @Test
    void everyEditGoesOutInAReleasedFormAndComesBackTyped() {
        Scope scope = new Scope(name -> Optional.empty(), Budget.unlimited());
        for (Edit edit : Samples.edits()) {
            Edit admitted = Edits.admit(edit, "");
            assertEquals(edit, Edits.typed(admitted, "", () -> scope, Limits.DEFAULT));
            assertEquals(edit.solid(), admitted.solid());
            assertTrue(Set.of("Append", "SetShape", "Remove", "Move", "SetField", "Described")
                    .contains(Edits.recorded(admitted, "").getClass().getSimpleName()));
        }
    }

    @Test
    void aFormulaIsKeptWhereItFollowsAndWorkedOutWhereItIsTakenOnce() {
        Scope scope = new Scope(name -> Optional.of(BigDecimal.TEN), Budget.unlimited());
        Function<Edit, Edit> typed = edit -> Edits.typed(edit, "", () -> scope, Limits.DEFAULT);
        assertEquals(
                new Edit.Move("s", List.of(new Step.Translate(Vec3.of(0, 5, 1)))),
                typed.apply(new Edit.Move("s", List.of(new Step.Translate(UP)))
                        .withFormula("/place/0/translate/1", "t / 2")));
        assertEquals(
                new Shape.Described(Map.of("type", "box", "size", List.of(1, "t", 3), "center", true)),
                ((Edit.SetShape) typed.apply(new Edit.SetShape("s", "f1", BOX).withFormula("/shape/size/1", "t")))
                        .shape());
    }

    @Test
    void whatIsLeftOutHasItsUsualOrItsImpliedValue() {
        Map<String, Object> twisted =
                Map.of("type", "extrude", "profile", Vocabulary.PROFILE.write(CIRCLE), "h", 1, "twist", 10, "scale", 2);
        assertEquals(
                new Shape.Extrude(CIRCLE, ONE, Vec2.of(2, 2), 4, BigDecimal.TEN, 48),
                Vocabulary.SHAPE.read(parsed(twisted)));
        assertEquals(Map.of("type", "sphere", "r", ONE), Vocabulary.SHAPE.write(new Shape.Sphere(ONE, Shape.ROUND)));
        assertEquals(
                new Ask.Operands(0, 500),
                Vocabulary.ASKS.read(parsed(Map.of("ask", "operands", "limit", 9999)), List.of()));
    }

    private static Map<String, Object> add(Object shape) {
        return Map.of("op", "add", "solid", "s", "shape", shape);
    }

    private static Map<String, Object> sphere(String field, Object value) {
        Map<String, Object> json = new HashMap<>(Map.of("type", "sphere", "r", 1));
        json.put(field, value);
        return json;
    }

    static Stream<Arguments> faults() {
        Object ring = List.of(List.of(0, 0), List.of(1, 0), List.of(0, 1));
        return Stream.of(
                arguments(Map.of("op", "drill"), "/op"),
                arguments(Map.of("op", "tidy"), "/solid"),
                arguments(Map.of("op", "tidy", "solid", "a/b"), "/solid"),
                arguments(Map.of("op", "tidy", "solid", "s", "force", true), "/force"),
                arguments(add(sphere("r", 0)), "/shape/r"),
                arguments(add(sphere("r", 1e16)), "/shape/r"),
                arguments(add(sphere("segments", 0)), "/shape/segments"),
                arguments(add(sphere("segments", 3.5)), "/shape/segments"),
                arguments(add(sphere("place", List.of(Map.of("scale", List.of(1, 0, 1))))), "/shape/place/0/scale/1"),
                arguments(add(sphere("place", List.of(Map.of()))), "/shape/place/0"),
                arguments(
                        add(sphere("place", List.of(Map.of("matrix", Collections.nCopies(3, List.of(1, 1, 1, 0)))))),
                        "/shape/place/0/matrix"),
                arguments(
                        add(Map.of("type", "union", "of", List.of(sphere("r", 1), sphere("r", -1)))), "/shape/of/1/r"),
                arguments(add(Map.of("type", "torus", "major", 1, "minor", 2)), "/shape/minor"),
                arguments(add(Map.of("type", "extrude", "h", 1, "profile", ring)), "/shape/profile/0"),
                arguments(
                        add(Map.of("type", "extrude", "h", 1, "profile", List.of(ring), "scale", true)),
                        "/shape/scale"),
                arguments(
                        add(Map.of(
                                "type",
                                "polyhedron",
                                "points",
                                List.of(List.of(0, 0, 0)),
                                "faces",
                                List.of(List.of(0, 0, 1)))),
                        "/shape/faces/0/2"),
                arguments(
                        Map.of("op", "move", "solid", "s", "place", List.of(Map.of("translate", List.of(0, "1 +", 0)))),
                        "/place/0/translate/1"),
                arguments(
                        Map.of("op", "field", "solid", "s", "name", "f", "terms", List.of(List.of("1", 2, 2, 0))),
                        "/terms/0"),
                arguments(
                        Map.of("op", "fillet", "solid", "s", "edge", Map.of("near", List.of(0, 0)), "radius", 1),
                        "/edge/near"),
                arguments(Map.of("op", "fillet", "solid", "s", "edge", List.of(1, true), "radius", 1), "/edge/1"),
                arguments(Map.of("op", "fillet", "solid", "s", "edge", 1, "radius", 0), "/radius"),
                arguments(Map.of("op", "paint", "solid", "s", "colour", "red"), "/colour"),
                arguments(Map.of("op", "param", "name", "sin"), "/name"),
                arguments(Map.of("op", "euler", "solid", "s", "ops", List.of(Map.of("op", "PLACE"))), "/ops/0/op"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aRefusalPointsToItsField(Map<String, Object> edit, String path) {
        Scope scope = new Scope(name -> Optional.empty(), Budget.unlimited());
        HsmsException refusal = assertThrows(
                HsmsException.class,
                () -> Edits.typed(Vocabulary.EDIT.read(parsed(edit)), "", () -> scope, Limits.DEFAULT));
        assertEquals(Optional.of(path), refusal.path());
    }

    @Test
    void aNullInAListIsRefusedByItsPlace() {
        JsonNode slice = JsonNode.root(Map.of("op", "slice", "solid", "s", "normal", List.of("a", JsonNode.NULL, "b")));
        assertEquals(
                Optional.of("/normal/1"),
                assertThrows(HsmsException.class, () -> Vocabulary.EDIT.read(slice))
                        .path());
    }

    @Test
    void aNullIdDoesNotRemoveTheSolid() {
        assertThrows(
                HsmsException.class,
                () -> Vocabulary.EDIT.read(JsonNode.root(Map.of("op", "remove", "solid", "s", "id", JsonNode.NULL))));
    }

    @Test
    void theSchemaNamesEveryEditAndEachOfItsFields() {
        Schemas schemas = new Schemas();
        Vocabulary.EDIT.schema(schemas);
        List<JsonNode> kinds =
                JsonNode.root(schemas.named().get("edit")).get("anyOf").list(kind -> kind.get("properties"));
        assertEquals(Vocabulary.EDITS.all().size(), kinds.size());
        for (JsonNode fields : kinds) {
            Vocabulary.EDITS
                    .all()
                    .get(fields.get("op").get("const").text())
                    .fields()
                    .forEach(field -> assertTrue(fields.has(field.name())));
        }
        assertTrue(schemas.named().keySet().containsAll(List.of("shape", "profile", "step", "entity")));
    }
}
