package org.hsms.journal.history;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.vocabulary.JsonNode;

/**
 * A three-way merge of JSON, field by field. An object goes by its keys. A list goes item by item only while each index
 * still means the same item, and is otherwise one value.
 */
final class JsonMerge {
    /** In place of a field that an object lacks. */
    static final Object ABSENT = JsonNode.NULL;

    /** The one field of a shape that means the same whatever its type. */
    private static final String PLACE = "place";

    /** An object's other fields mean something else once one of these has changed. */
    private static final List<String> KINDS = List.of("type", "faces");

    /** An object with one of these is a pick, which is one value. */
    private static final Set<String> PICKS = Set.of("origins", "near");

    /** Lists whose numbers mean nothing apart. */
    private static final Set<String> WHOLE_LISTS = Set.of("normal", "faces", "cells");

    /** Where these are lists of names, each is one choice. */
    private static final Set<String> NAME_LISTS = Set.of("of", "line", "arc");

    private final boolean prefersTheirs;
    private final List<String> clashes = new ArrayList<>();

    /** The flag says whose value stands where both changed one. */
    JsonMerge(boolean prefersTheirs) {
        this.prefersTheirs = prefersTheirs;
    }

    /** Pointers to what both changed, and not alike. */
    List<String> clashes() {
        return clashes;
    }

    Object merge(String pointer, Object base, Object ours, Object theirs) {
        return merge(pointer, base, ours, theirs, Set.of());
    }

    private Object merge(String pointer, Object base, Object ours, Object theirs, Set<String> guesses) {
        if (ours.equals(theirs) || theirs.equals(base)) {
            return ours;
        } else if (ours.equals(base)) {
            return theirs;
        } else if (!haveParts(pointer, base, ours) || !haveParts(pointer, base, theirs)) {
            return Optional.of(pointer)
                    .filter(guesses::contains)
                    .flatMap(any -> SketchGuesses.combined(pointer, base, ours, theirs))
                    .orElseGet(() -> clash(pointer, ours, theirs));
        } else if (base instanceof List<?> items) {
            return IntStream.range(0, items.size())
                    .mapToObj(k -> merge(pointer + "/" + k, at(base, k), at(ours, k), at(theirs, k), guesses))
                    .toList();
        }
        boolean isOtherKind =
                changedKind(base, ours).isPresent() || changedKind(base, theirs).isPresent();
        Set<String> within = guesses.isEmpty() ? guessesOfBoth(pointer, base, ours, theirs) : guesses;
        Map<String, Object> merged =
                isOtherKind ? whole(pointer, unplaced(base), unplaced(ours), unplaced(theirs)) : new TreeMap<>();
        for (String key : isOtherKind ? Set.of(PLACE) : keys(base, ours, theirs)) {
            merged.put(
                    key,
                    merge(pointer + JsonNode.pointerTo(key), at(base, key), at(ours, key), at(theirs, key), within));
        }
        merged.values().removeIf(ABSENT::equals);
        return merged;
    }

    private static Set<String> guessesOfBoth(String pointer, Object base, Object ours, Object theirs) {
        Set<String> both = new HashSet<>(SketchGuesses.carried(pointer, base, ours));
        both.retainAll(SketchGuesses.carried(pointer, base, theirs));
        return both;
    }

    /** A clash names what ours changed: the kind, or else the fields that the other kind would do away with. */
    private Map<String, Object> whole(
            String pointer, Map<String, Object> base, Map<String, Object> ours, Map<String, Object> theirs) {
        if (ours.equals(theirs) || theirs.equals(base) || ours.equals(base)) {
            return ours.equals(base) ? theirs : ours;
        }
        changedKind(base, ours)
                .map(key -> Stream.of(pointer + "/" + key))
                .orElseGet(() -> changes(pointer, base, ours))
                .forEach(clashes::add);
        return prefersTheirs ? theirs : ours;
    }

    private Object clash(String pointer, Object ours, Object theirs) {
        clashes.add(pointer);
        return prefersTheirs ? theirs : ours;
    }

    /** Pointers to the fields that differ, as finely as a merge tells them apart. */
    static Stream<String> changes(String pointer, Object before, Object after) {
        if (before.equals(after)) {
            return Stream.empty();
        } else if (!haveParts(pointer, before, after)) {
            return Stream.of(pointer);
        } else if (before instanceof List<?> items) {
            return IntStream.range(0, items.size())
                    .boxed()
                    .flatMap(k -> changes(pointer + "/" + k, at(before, k), at(after, k)));
        }
        boolean isOtherKind = changedKind(before, after).isPresent();
        Set<String> guesses = SketchGuesses.carried(pointer, before, after);
        return keys(before, after).stream()
                .flatMap(key -> isOtherKind && !key.equals(PLACE)
                        ? Stream.of(pointer + JsonNode.pointerTo(key))
                        : changes(pointer + JsonNode.pointerTo(key), at(before, key), at(after, key)))
                .filter(field -> !guesses.contains(field));
    }

    /** Whether one of two fields is, or lies within, the other. */
    static boolean overlap(String one, String other) {
        return (one + "/").startsWith(other + "/") || (other + "/").startsWith(one + "/");
    }

    /** Whether a value and what it became are made of parts that correspond. */
    private static boolean haveParts(String pointer, Object before, Object after) {
        if (before instanceof Map<?, ?> && after instanceof Map<?, ?>) {
            return Collections.disjoint(PICKS, keys(before, after));
        }
        String key = pointer.substring(pointer.lastIndexOf('/') + 1);
        return before instanceof List<?> old
                && after instanceof List<?> items
                && old.size() == items.size()
                && !WHOLE_LISTS.contains(key)
                && !(NAME_LISTS.contains(key) && old.stream().allMatch(String.class::isInstance))
                && !isRearranged(old, items);
    }

    /** As a ring that is listed from another corner, or operands in another order. */
    private static boolean isRearranged(List<?> before, List<?> after) {
        Set<?> old = new HashSet<>(before);
        return IntStream.range(0, after.size())
                .filter(k -> after.get(k) instanceof List || after.get(k) instanceof Map)
                .anyMatch(k -> !after.get(k).equals(before.get(k)) && old.contains(after.get(k)));
    }

    private static Optional<String> changedKind(Object before, Object after) {
        return KINDS.stream()
                .filter(key -> !at(before, key).equals(at(after, key)))
                .findFirst();
    }

    private static Map<String, Object> unplaced(Object json) {
        Map<String, Object> fields = new TreeMap<>(JsonNode.root(json).map(JsonNode::value));
        fields.remove(PLACE);
        return fields;
    }

    /** Of those that are objects. */
    static SortedSet<String> keys(Object... values) {
        SortedSet<String> keys = new TreeSet<>();
        for (Object value : values) {
            if (value instanceof Map<?, ?> fields) {
                fields.keySet().forEach(key -> keys.add((String) key));
            }
        }
        return keys;
    }

    static Object at(Object json, String key) {
        Object field = json instanceof Map<?, ?> fields ? fields.get(key) : null;
        return field == null ? ABSENT : field;
    }

    private static Object at(Object list, int index) {
        return ((List<?>) list).get(index);
    }

    /** What lies at a pointer. */
    static Object find(Object json, String pointer) {
        Object found = json;
        for (String step : Stream.of(pointer.split("/")).skip(1).toList()) {
            found = found instanceof List<?> items
                            && step.matches("[0-9]{1,9}")
                            && Integer.parseInt(step) < items.size()
                    ? items.get(Integer.parseInt(step))
                    : at(found, step.replace("~1", "/").replace("~0", "~"));
        }
        return found;
    }
}
