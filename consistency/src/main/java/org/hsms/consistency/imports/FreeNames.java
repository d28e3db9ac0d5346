package org.hsms.consistency.imports;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Turns a file's names, which may be any text and may repeat, into names that a model has not yet. */
final class FreeNames {
    /** Of a name's 200 characters, this leaves some for a number. */
    private static final int LONGEST_STEM = 190;

    private static final int LONGEST_LABEL = 200;

    private final Predicate<String> isTaken;
    private final Set<String> given = new HashSet<>();
    private final Map<String, Integer> lastNumbers = new HashMap<>();

    FreeNames(Predicate<String> isTaken) {
        this.isTaken = isTaken;
    }

    /** The file's text, as far as a label can hold it. */
    static Optional<String> label(String text) {
        return Optional.of(shortened(text, LONGEST_LABEL)).filter(label -> !label.isEmpty());
    }

    /** A legal name, or else the fallback. */
    static String stem(String text, String fallback) {
        String stem = shortened(text.replaceAll("[/\\\\]", "_").replaceAll("[\\p{Cc} ]+", " "), LONGEST_STEM);
        return stem.matches("\\.{0,2}") ? fallback : stem;
    }

    private static String shortened(String text, int most) {
        return text.strip()
                .codePoints()
                .limit(most)
                .map(c -> Character.getType(c) == Character.SURROGATE ? '\uFFFD' : c)
                .mapToObj(Character::toString)
                .collect(Collectors.joining())
                .strip();
    }

    /** Keeps a name from being given out. */
    void reserve(String name) {
        given.add(name);
    }

    /** The stem, or else bolt_2, bolt_3 and so on. */
    String ofSolid(String stem) {
        return take(stem) ? stem : numbered(stem + "_", 2);
    }

    /** The stem if only one member wants it and it is free, or else bolt-1, bolt-2 and so on. */
    String ofMember(String stem, boolean isAlone) {
        return isAlone && take(stem) ? stem : numbered(stem + "-", 1);
    }

    private String numbered(String prefix, int first) {
        while (true) {
            String name = prefix + lastNumbers.merge(prefix, first, (last, same) -> last + 1);
            if (take(name)) {
                return name;
            }
        }
    }

    private boolean take(String name) {
        return !isTaken.test(name) && given.add(name);
    }
}
