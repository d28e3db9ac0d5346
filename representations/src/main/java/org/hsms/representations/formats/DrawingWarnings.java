package org.hsms.representations.formats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.approx.V3;

/** The warnings of one drawing. Each reason is given once, with the first few places that it holds for. */
public final class DrawingWarnings {
    private static final int PLACES_SHOWN = 3;
    private static final int MOST_REASONS = 40;
    private static final int LONGEST_NAME = 40;
    private static final MathContext SHOWN_DIGITS = new MathContext(7);

    private final Map<String, Places> reasons = new LinkedHashMap<>();

    private static final class Places {
        final Set<String> first = new LinkedHashSet<>();
        int more;
    }

    /** A name from the file, cut to a length that a message can hold. */
    public static String quoted(String name) {
        String plain = name.replaceAll("\\p{Cntrl}", " ");
        return "\"" + (plain.length() > LONGEST_NAME ? plain.substring(0, LONGEST_NAME) + "…" : plain) + "\"";
    }

    public static String shown(double length) {
        return BigDecimal.valueOf(Math.rint(length * 1e6) / 1e6)
                .round(SHOWN_DIGITS)
                .stripTrailingZeros()
                .toPlainString();
    }

    public static String shown(V3 point) {
        return "[" + shown(point.x()) + ", " + shown(point.y()) + "]";
    }

    /** The place is empty for what holds of the whole file. */
    public void add(String reason, String place) {
        boolean hasRoom = reasons.size() < MOST_REASONS || reasons.containsKey(reason);
        Places places = reasons.computeIfAbsent(hasRoom ? reason : "yet more is left out", absent -> new Places());
        if (places.first.size() < PLACES_SHOWN) {
            places.first.add(place);
        } else if (!places.first.contains(place)) {
            places.more++;
        }
    }

    public List<String> list() {
        return reasons.entrySet().stream()
                .map(entry -> {
                    Places places = entry.getValue();
                    String where = String.join("; ", places.first);
                    return entry.getKey()
                            + (where.isEmpty() ? "" : ": " + where)
                            + (places.more == 0 ? "" : "; and " + places.more + " more");
                })
                .toList();
    }

    /** The refusal of a drawing of which nothing is left. It tells what became of its content. */
    public HsmsException nothingLeft() {
        return BadFile.because(Stream.concat(Stream.of("the drawing has no closed outline"), list().stream())
                .collect(Collectors.joining(". ")));
    }
}
