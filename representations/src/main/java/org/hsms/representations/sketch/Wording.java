package org.hsms.representations.sketch;

import java.util.List;

/** Lists as refusals give them. */
final class Wording {
    private static final int MOST_LISTED = 12;

    private Wording() {}

    static String list(List<String> items) {
        int shown = Math.min(items.size() - 1, MOST_LISTED);
        String last = shown == items.size() - 1 ? items.get(shown) : (items.size() - shown) + " more";
        return shown == 0 ? last : String.join(", ", items.subList(0, shown)) + " and " + last;
    }

    static String names(List<String> names) {
        return list(names.stream().map(name -> "\"" + name + "\"").toList());
    }
}
