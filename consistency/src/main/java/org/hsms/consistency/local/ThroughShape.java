package org.hsms.consistency.local;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.SurfaceTolerances;
import org.jspecify.annotations.Nullable;

/** A shape within a source whose height or depth is "through". It starts at its own z = 0. */
record ThroughShape(SourceWalk.Part part) {
    static final String THROUGH = "through";

    private static final Map<String, String> HEIGHTS =
            Map.of("cylinder", "h", "cone", "h", "extrude", "h", "hole", "depth", "box", "size");

    private static final Map<String, Object> UPSIDE_DOWN = Map.of("scale", List.of(1, 1, -1));

    static boolean isOne(Map<?, ?> fields) {
        Object height = fields.get(HEIGHTS.getOrDefault(SourceWalk.typeOf(fields), ""));
        return THROUGH.equals(
                SourceWalk.typeOf(fields).equals("box") && height instanceof List<?> size && size.size() == 3
                        ? size.get(2)
                        : height);
    }

    private String type() {
        return SourceWalk.typeOf(part.fields());
    }

    private String field() {
        return requireNonNull(HEIGHTS.get(type()));
    }

    /** Of the word in the call. */
    String path() {
        return part.path() + "/" + field() + (part.fields().get(field()) instanceof List<?> ? "/2" : "");
    }

    List<Affine> placements() {
        return part.placements();
    }

    /** Its copies at some places, for measuring. */
    ThroughShape copiedTo(List<Affine> places) {
        List<Affine> copies = places.stream()
                .flatMap(place -> placements().stream().map(own -> own.then(place)))
                .toList();
        return new ThroughShape(new SourceWalk.Part(part.fields(), part.path(), copies, part.holder()));
    }

    /** A hole always runs down. Any other shape runs up, and may be turned over. */
    boolean isHole() {
        return type().equals("hole");
    }

    boolean isCentred() {
        return Boolean.TRUE.equals(part.fields().get("center"));
    }

    /** Whether its walls stay where they are when it is made longer. */
    boolean isStraight() {
        return !isTapered(part.fields());
    }

    /** A twist counts too. */
    static boolean isTapered(Map<?, ?> fields) {
        return isOne(fields)
                && (SourceWalk.typeOf(fields).equals("cone")
                        || differs(fields.get("scale"), BigDecimal.ONE)
                        || differs(fields.get("twist"), BigDecimal.ZERO));
    }

    private static boolean differs(@Nullable Object given, Object usual) {
        return given != null && !given.equals(usual) && !given.equals(List.of(usual, usual));
    }

    private Stream<V3> axes() {
        return placements().stream().map(placement -> ApproxAffine.of(placement).linear(V3.along(2)));
    }

    /** The least that a copy's placement makes of its length. */
    double leastStretch() {
        return axes().mapToDouble(V3::length).min().orElseThrow();
    }

    /** Whether every copy does, with a sense. */
    boolean runsAlong(V3 direction, int sense) {
        return axes().allMatch(axis -> axis.unit().times(sense).distance(direction) <= SurfaceTolerances.SAME);
    }

    /** The unit vector along which its first copy runs, up its own z for the sense 1 and down for -1. */
    V3 direction(int sense) {
        return ApproxAffine.of(placements().get(0)).linear(V3.along(2)).unit().times(sense);
    }

    /** Puts a number in the word's place. */
    void run(int sense, BigDecimal length) {
        Map<String, Object> fields = part.fields();
        fields.put(
                field(),
                fields.get(field()) instanceof List<?> size ? List.of(size.get(0), size.get(1), length) : length);
        if (sense < 0 && !isHole()) {
            List<Object> steps = new ArrayList<>(List.of(UPSIDE_DOWN));
            steps.addAll((List<?>) fields.getOrDefault(SourceWalk.PLACE, List.of()));
            fields.put(SourceWalk.PLACE, steps);
        }
    }
}
