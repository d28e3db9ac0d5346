package org.hsms.journal.history;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.hsms.core.model.Parametric;
import org.junit.jupiter.api.Test;

class JsonMergeTest {
    private static Object json(Object value) {
        return new Parametric.Written<Object>(value).source();
    }

    private static Object merged(Object base, Object ours, Object theirs) {
        JsonMerge merge = new JsonMerge(false);
        Object result = merge.merge("", json(base), json(ours), json(theirs));
        assertEquals(List.of(), merge.clashes());
        return result;
    }

    private static List<String> clashes(Object base, Object ours, Object theirs) {
        JsonMerge merge = new JsonMerge(false);
        merge.merge("", json(base), json(ours), json(theirs));
        return merge.clashes();
    }

    private static Object ring(int... numbers) {
        return Map.of(
                "ring",
                IntStream.range(0, numbers.length / 2)
                        .mapToObj(k -> List.of(numbers[2 * k], numbers[2 * k + 1]))
                        .toList());
    }

    @Test
    void aListGoesByItemOnlyWhileItsItemsStayWhereTheyWere() {
        Object base = ring(0, 0, 9, 0, 0, 9);
        Object taller = ring(0, 0, 9, 0, 0, 7);
        assertEquals(json(ring(0, 0, 8, 0, 0, 7)), merged(base, taller, ring(0, 0, 8, 0, 0, 9)));
        assertEquals(List.of("/ring"), clashes(base, taller, ring(0, 0, 9, 0, 9, 9, 0, 9)));
        assertEquals(List.of("/ring"), clashes(base, taller, ring(9, 0, 0, 9, 0, 0)));
        assertEquals(
                List.of("/of"),
                clashes(
                        Map.of("of", List.of("a", "b")),
                        Map.of("of", List.of("c", "b")),
                        Map.of("of", List.of("a", "d"))));
    }

    @Test
    void anotherTypeClaimsAllButThePlace() {
        Object base = Map.of("type", "cylinder", "r", 1, "h", 2);
        Object ball = Map.of("type", "sphere", "r", 1);
        assertEquals(List.of("/type"), clashes(base, ball, Map.of("type", "cylinder", "r", 3, "h", 2)));
        assertEquals(
                json(Map.of("type", "sphere", "r", 1, "place", List.of())),
                merged(base, ball, Map.of("type", "cylinder", "r", 1, "h", 2, "place", List.of())));
    }

    /** The point b is as far from a as two dimensions add up to. */
    private static Object sketch(int first, int second, int a, int b) {
        return Map.of(
                "type", "sketch",
                "points", Map.of("a", List.of(a, 0), "b", List.of(b, 0)),
                "constraints",
                        Map.of(
                                "pin", Map.of("type", "fixed", "of", List.of("a")),
                                "first", Map.of("value", first),
                                "second", Map.of("value", second)));
    }

    @Test
    void twoDimensionsMayCarryOnePointAlongUnlessItIsFixed() {
        Object base = sketch(10, 20, 0, 30);
        assertEquals(json(sketch(11, 22, 0, 33)), merged(base, sketch(11, 20, 0, 31), sketch(10, 22, 0, 32)));
        assertEquals(List.of("/points/a/0"), clashes(base, sketch(11, 20, 1, 30), sketch(10, 22, 2, 30)));
        assertEquals(List.of("/points/b/0"), clashes(base, sketch(10, 20, 0, 31), sketch(10, 20, 0, 32)));
    }

    @Property(tries = 200, seed = "17")
    void theClashesAreTheFieldsThatBothChangedTwoWays(
            @ForAll @Size(4) List<@IntRange(max = 2) Integer> ours,
            @ForAll @Size(4) List<@IntRange(max = 2) Integer> theirs) {
        JsonMerge merge = new JsonMerge(true);
        assertEquals(
                json(IntStream.range(0, 4)
                        .mapToObj(k -> theirs.get(k) == 0 ? ours.get(k) : theirs.get(k))
                        .toList()),
                merge.merge("", json(List.of(0, 0, 0, 0)), json(ours), json(theirs)));
        assertEquals(
                IntStream.range(0, 4)
                        .filter(k -> ours.get(k) * theirs.get(k) == 2)
                        .mapToObj(k -> "/" + k)
                        .toList(),
                merge.clashes());
    }
}
