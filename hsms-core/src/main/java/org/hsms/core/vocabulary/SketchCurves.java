package org.hsms.core.vocabulary;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Finds the names of the curves of all sketches in a shape's JSON. */
public final class SketchCurves {
    private SketchCurves() {}

    public static Set<String> namesIn(Object json) {
        Set<String> names = new HashSet<>();
        collect(json, names);
        return names;
    }

    private static void collect(Object json, Set<String> names) {
        if (json instanceof List<?> items) {
            items.forEach(item -> collect(item, names));
        } else if (json instanceof Map<?, ?> fields && fields.get("curves") instanceof Map<?, ?> curves) {
            curves.keySet().forEach(name -> names.add(name.toString()));
        } else if (json instanceof Map<?, ?> fields) {
            fields.values().forEach(field -> collect(field, names));
        }
    }
}
