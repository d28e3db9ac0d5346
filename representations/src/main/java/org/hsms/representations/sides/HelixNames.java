package org.hsms.representations.sides;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.surface.Cylindrical;
import org.hsms.representations.surface.Helicoid;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;
import org.jspecify.annotations.Nullable;

/** Tells whether the sides of two helices play the same roles under the same names, which their places cannot. */
final class HelixNames {
    /** A ring's curves are named by their places in its list. */
    private static final Pattern BY_POSITION = Pattern.compile(".*[0-9]\\.[0-9].*");

    private HelixNames() {}

    /** Listed curves must be as many as before, and each must run about the way that it did. */
    static boolean areKept(Shape old, Shape fresh) {
        if (!(old instanceof CurvedBody first
                && fresh instanceof CurvedBody second
                && isHelix(first)
                && isHelix(second))) {
            return false;
        }
        Map<String, Surface> before = listed(first);
        Map<String, Surface> after = listed(second);
        return before.keySet().equals(after.keySet())
                && before.entrySet().stream().allMatch(wall -> runAlike(wall.getValue(), after.get(wall.getKey())));
    }

    private static boolean isHelix(CurvedBody body) {
        return body.sides().stream().anyMatch(side -> side.surface() instanceof Helicoid)
                && body.sides().stream().allMatch(side -> side.name().matches("start|end|wall:.*"));
    }

    private static Map<String, Surface> listed(CurvedBody helix) {
        return helix.sides().stream()
                .filter(side -> BY_POSITION.matcher(side.name()).matches())
                .collect(Collectors.toMap(Side::name, Side::surface, (first, second) -> first));
    }

    private static boolean runAlike(Surface old, @Nullable Surface fresh) {
        return (old instanceof Helicoid before && fresh instanceof Helicoid after)
                ? way(before).dot(way(after)) > 0
                : (old instanceof Cylindrical && fresh instanceof Cylindrical);
    }

    private static V3 way(Helicoid wall) {
        return wall.generatrix().rail().velocity(0.5);
    }
}
