package org.hsms.representations.sides;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * The lasting names of a feature's sides, where they differ from the names that follow from its shape as it is written
 * now. They are stored with the feature.
 *
 * @param operands by their paths in the shape
 * @param retired by fingerprint, operands that have gone. One that comes back unchanged has its names again.
 * @param released the lasting names for a name that the first release gave, or for a facet of a blend that it stored
 */
public record SideKeys(
        Map<String, Operand> operands, Map<String, Operand> retired, Map<String, List<String>> released) {
    public static final SideKeys NONE = new SideKeys(Map.of(), Map.of(), Map.of());

    public SideKeys {
        operands = sorted(operands);
        retired = sorted(retired);
        released = sorted(released);
    }

    /**
     * The names within one primitive of a shape, which all of a pattern's copies share.
     *
     * @param key stands in front of the names of its sides
     * @param sides the lasting name for a side's own
     * @param retired by fingerprint, the lasting names of sides that have gone
     */
    public record Operand(String key, Map<String, String> sides, Map<String, String> retired) {
        public Operand {
            sides = sorted(sides);
            retired = sorted(retired);
        }

        static Operand unchanged(String key) {
            return new Operand(key, Map.of(), Map.of());
        }

        /** A side that a formula has brought about since must not take a name that is in use. */
        UnaryOperator<String> renaming() {
            Set<String> taken = Set.copyOf(sides.values());
            return own -> sides.getOrDefault(own, taken.contains(own) ? own + "~" : own);
        }
    }

    private static <T> Map<String, T> sorted(Map<String, T> map) {
        return map.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(map));
    }

    /** The same with more of the first release's names. */
    public SideKeys with(Map<String, List<String>> translated) {
        Map<String, List<String>> all = new HashMap<>(released);
        translated.forEach((name, lasting) -> {
            if (!lasting.isEmpty() && !lasting.equals(List.of(name))) {
                all.put(name, lasting);
            }
        });
        return new SideKeys(operands, retired, all);
    }

    Operand at(String path) {
        Operand known = operands.get(path);
        return known == null ? Operand.unchanged(path) : known;
    }
}
