package org.hsms.representations.formats.out.step;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.hsms.core.exact.Affine;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.faces.FacetChains;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.surface.Flat;

/** The items of one solid's shape representation: a B-rep for each lump, and the styles that colour them. */
final class SolidItems {
    private static final int MOST_NAMED = 5;

    private final StepSolid solid;
    private final FacetChains chains;
    private final Concessions concessions;
    private final Skin skin;
    private final Entities out;
    private final SolidEntities entities;
    private final List<String> lumps = new ArrayList<>();
    private final List<String> styles = new ArrayList<>();

    SolidItems(String name, StepSolid solid, Affine placement, Entities out, Budget budget) {
        this.solid = solid;
        this.out = out;
        chains = new FacetChains(solid.faces());

        concessions = new Concessions(solid.faces());
        skin = new Skin(chains, concessions, ApproxAffine.of(placement), Accuracy.of(solid.faces(), placement), budget);
        entities = new SolidEntities(skin, out);
        Map<Integer, List<Skin.Face>> byFacet = skin.faces().stream()
                .collect(Collectors.groupingBy(face -> face.region().firstFacet()));
        for (List<int[]> lump : Lumps.of(chains.boundary(), budget)) {
            List<List<Skin.Face>> shells = lump.stream()
                    .map(facets -> Arrays.stream(facets)
                            .mapToObj(facet -> byFacet.getOrDefault(facet, List.of()))
                            .flatMap(List::stream)
                            .toList())
                    .filter(faces -> !faces.isEmpty())
                    .toList();
            if (!shells.isEmpty()) {
                addLump(name, shells);
            }
        }
    }

    List<String> lumps() {
        return lumps;
    }

    List<String> styles() {
        return styles;
    }

    /** The widest gap that was measured, rounded up to one digit. */
    double uncertainty() {
        return BigDecimal.valueOf(Math.max(Accuracy.LEAST_UNCERTAINTY, skin.gap()))
                .round(new MathContext(1, RoundingMode.UP))
                .doubleValue();
    }

    private void addLump(String name, List<List<Skin.Face>> shells) {
        Map<String, String> coloured = new LinkedHashMap<>();
        String outer = shell(shells.get(0), false, coloured);
        List<String> voids = shells.stream()
                .skip(1)
                .map(faces -> out.add("ORIENTED_CLOSED_SHELL", "'',*", shell(faces, true, coloured), false))
                .toList();
        String lump = voids.isEmpty()
                ? out.add("MANIFOLD_SOLID_BREP", Entities.string(name), outer)
                : out.add("BREP_WITH_VOIDS", Entities.string(name), outer, voids);
        lumps.add(lump);
        Optional<String> ofLump = solid.colour().map(colour -> out.add("STYLED_ITEM", "'color'", style(colour), lump));
        ofLump.ifPresent(styles::add);
        coloured.forEach((face, colour) -> styles.add(
                ofLump.isPresent()
                        ? out.add("OVER_RIDING_STYLED_ITEM", "'color'", style(colour), face, ofLump.get())
                        : out.add("STYLED_ITEM", "'color'", style(colour), face)));
    }

    private String shell(List<Skin.Face> faces, boolean isOfVoid, Map<String, String> coloured) {
        List<String> written = new ArrayList<>();
        for (Skin.Face face : faces) {
            String entity = entities.face(face, isOfVoid);
            written.add(entity);
            solid.faceColour()
                    .apply(face.region().face())
                    .filter(colour -> !solid.colour().equals(Optional.of(colour)))
                    .ifPresent(colour -> coloured.put(entity, colour));
        }
        return out.add("CLOSED_SHELL", "''", written);
    }

    private List<String> style(String colour) {
        IntFunction<Double> part = i -> Integer.parseInt(colour.substring(1 + 2 * i, 3 + 2 * i), 16) / 255.0;
        String rgb = once("COLOUR_RGB", "''", part.apply(0), part.apply(1), part.apply(2));
        String fill = once("FILL_AREA_STYLE", "''", List.of(once("FILL_AREA_STYLE_COLOUR", "''", rgb)));
        String side = once("SURFACE_SIDE_STYLE", "''", List.of(once("SURFACE_STYLE_FILL_AREA", fill)));
        return List.of(once("PRESENTATION_STYLE_ASSIGNMENT", List.of(once("SURFACE_STYLE_USAGE", ".BOTH.", side))));
    }

    private String once(String type, Object... fields) {
        return out.once(Entities.record(type, fields));
    }

    /** One for each cause, with the faces that it bears on. */
    List<String> warnings() {
        Map<String, Set<String>> byCause = new LinkedHashMap<>();
        BiConsumer<String, String> note = (cause, name) ->
                byCause.computeIfAbsent(cause, unused -> new LinkedHashSet<>()).add(name);
        for (TrueFace face : solid.faces().faces()) {
            String cause = concessions.faceted().get(face);
            if (chains.isStandIn(face)) {
                note.accept("stays faceted, since its true surface is not known", chains.sideName(face));
            } else if (cause != null && !isExactlyItsFacets(face)) {
                note.accept("stays faceted, since " + cause, face.name());
            } else if (cause == null
                    && !isExactlyItsFacets(face)
                    && (face.isApproximate()
                            || solid.faces().edgesOf(face).stream().anyMatch(concessions::followsFacets))) {
                note.accept("has an edge or a vertex that follows the facets", face.name());
            }
        }
        return byCause.entrySet().stream()
                .map(entry -> listed(entry.getValue()) + " " + entry.getKey())
                .toList();
    }

    private boolean isExactlyItsFacets(TrueFace face) {
        return face.surface() instanceof Flat
                && solid.faces().edgesOf(face).stream()
                        .allMatch(edge -> edge.otherThan(face).surface() instanceof Flat);
    }

    private static String listed(Set<String> names) {
        String some = names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "));
        return names.size() == 1
                ? "the face " + some
                : "each of the faces " + some
                        + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
