package org.hsms.gateway.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Span;
import org.hsms.core.model.Topology;
import org.hsms.core.run.Budget;
import org.hsms.gateway.json.Json;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Extent;
import org.hsms.representations.brep.Mass;
import org.hsms.representations.brep.Slivers;
import org.hsms.representations.brep.check.Digest;

/** What {@code eval} tells of one solid, or of the parts of an assembly. */
record Report(
        Mass mass,
        Optional<Span> bounds,
        Topology topology,
        String digest,
        double millis,
        Optional<List<EvaluatedParts.Volume>> parts) {
    private static final int PARTS_SHOWN = 20;
    private static final MathContext DIGITS_SHOWN = new MathContext(9);

    static Report of(Boundary boundary, double millis, Budget budget) {
        return new Report(
                Mass.of(boundary, budget),
                Extent.of(boundary, Affine.IDENTITY).span(),
                boundary.topology(),
                Digest.of(boundary, budget),
                millis,
                Optional.empty());
    }

    /** Where the solid is thinner than a printer or a mill could mean. */
    static Optional<String> sliverAdvice(Boundary boundary) {
        List<Slivers.Sliver> slivers = Slivers.of(boundary);
        return slivers.stream()
                .findFirst()
                .map(worst -> String.format(
                        Locale.ROOT,
                        "%d face%s within %s mm of an opposite one; the thinnest is a %s of %.2g mm at %s",
                        slivers.size(),
                        slivers.size() == 1 ? " lies" : "s lie",
                        Slivers.THINNEST,
                        worst.isGap() ? "gap" : "wall",
                        worst.thickness(),
                        worst.at()));
    }

    Map<String, Object> json(String kind, String name) {
        Map<String, Object> json = Json.object(
                kind,
                name,
                "volume",
                mass.volume(),
                "area",
                mass.area(),
                "bounds",
                bounds,
                "topology",
                topology,
                "digest",
                digest,
                "ms",
                Math.rint(millis * 1000) / 1000);
        parts.ifPresent(all -> json.put("parts", all));
        return json;
    }

    String text(String file) {
        String box = bounds.map(span -> point(span.min()) + " to " + point(span.max()))
                .orElse("none: the solid is empty");
        return String.format(
                        Locale.ROOT,
                        """
                %s
                  volume    %s mm³
                  area      %s mm²
                  bounds    %s
                  topology  vertices %d, edges %d, faces %d, rings %d, shells %d, genus %d
                  time      %.1f ms""",
                        file,
                        number(mass.volume()),
                        number(mass.area()),
                        box,
                        topology.vertices(),
                        topology.edges(),
                        topology.faces(),
                        topology.rings(),
                        topology.shells(),
                        topology.genus(),
                        millis)
                + parts.filter(all -> all.size() > 1).map(Report::listed).orElse("");
    }

    private static String listed(List<EvaluatedParts.Volume> parts) {
        String more = parts.size() > PARTS_SHOWN
                ? "\n    and " + (parts.size() - PARTS_SHOWN) + " more; --json lists all"
                : "";
        return parts.stream()
                .limit(PARTS_SHOWN)
                .map(part -> "\n    " + part.name().replaceAll("\\p{Cc}", " ") + ": " + number(part.volume()) + " mm³")
                .collect(Collectors.joining("", "\n  parts     " + parts.size(), more));
    }

    private static String point(List<Double> xyz) {
        return xyz.stream().map(Report::number).collect(Collectors.joining(", ", "[", "]"));
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value)
                .round(DIGITS_SHOWN)
                .stripTrailingZeros()
                .toPlainString();
    }
}
