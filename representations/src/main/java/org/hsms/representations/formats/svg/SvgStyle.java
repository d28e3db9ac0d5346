package org.hsms.representations.formats.svg;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The properties of an element where it is drawn: its own, and those that it inherits. */
record SvgStyle(Map<String, String> own, Map<String, String> inherited) {
    static final SvgStyle INITIAL = new SvgStyle(Map.of(), Map.of());

    private static final List<String> INHERITED = List.of(
            "fill",
            "fill-rule",
            "fill-opacity",
            "clip-rule",
            "color",
            "visibility",
            "stroke",
            "stroke-width",
            "stroke-opacity",
            "marker",
            "marker-start",
            "marker-mid",
            "marker-end");
    private static final Pattern ZERO = Pattern.compile("(0++\\.?+0*+|\\.0++)%?");
    private static final Pattern CLEAR = Pattern.compile(
            "none|transparent|#\\w{3}0|#\\w{6}00|(rgb|hsl)a?\\([^,]*+,[^,]*+,[^,]*+,(0++\\.?+0*+|\\.0++)\\)");

    /** Some programs write white as #fefefe. */
    private static final Pattern WHITE =
            Pattern.compile("white|#ffff?|#(f[a-f]){3}(ff)?|rgba?\\(((25[0-5]|100(\\.0*+)?%),?){3}1?\\)");

    SvgStyle child(Map<String, String> declared) {
        Map<String, String> passed = new HashMap<>(inherited);
        for (String property : INHERITED) {
            String value = declared.getOrDefault(property, "").strip();
            if (!value.isEmpty() && !value.equalsIgnoreCase("inherit")) {
                passed.put(property, value);
            }
        }
        return new SvgStyle(declared, passed);
    }

    Optional<String> get(String property) {
        return Optional.ofNullable((INHERITED.contains(property) ? inherited : own).get(property))
                .map(String::strip)
                .filter(value -> !value.isEmpty() && !value.equalsIgnoreCase("auto"));
    }

    /** A value that is given, and is not {@code none}. */
    Optional<String> unlessNone(String property) {
        return get(property).filter(value -> !value.equalsIgnoreCase("none"));
    }

    boolean is(String property, String value) {
        return get(property).filter(value::equalsIgnoreCase).isPresent();
    }

    private boolean isZero(String property) {
        return get(property).filter(ZERO.asMatchPredicate()).isPresent();
    }

    /** Whether it is hidden with all that it holds. */
    boolean isRemoved() {
        return is("display", "none") || isZero("opacity");
    }

    boolean isInvisible() {
        return is("visibility", "hidden") || is("visibility", "collapse");
    }

    /** The colour in one spelling, as far as case and blanks go. None if nothing is painted. */
    Optional<String> fill() {
        return paint("fill", "black");
    }

    boolean isStroked() {
        return paint("stroke", "none").isPresent();
    }

    private Optional<String> paint(String property, String initial) {
        String given = is(property, "currentColor")
                ? get("color").orElse("black")
                : get(property).orElse(initial);
        return Optional.of(given.toLowerCase(Locale.ROOT).replaceAll("\\s", "").replaceFirst("^#0{3}(0{3})?$", "black"))
                .filter(colour -> !CLEAR.matcher(colour).matches() && !isZero(property + "-opacity"));
    }

    static boolean isWhite(String colour) {
        return WHITE.matcher(colour).matches();
    }
}
