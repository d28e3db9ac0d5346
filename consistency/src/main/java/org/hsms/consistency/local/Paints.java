package org.hsms.consistency.local;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.features.Tool;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Pick;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.RecordType;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.push.Push;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.Surface;

/** A solid's colours and materials: its own under the empty key, and its faces' under "feature/side". */
public record Paints(Map<String, Found.Paint> byOrigin) {
    public static final RecordType<Found.Paint> TYPE = RecordType.of(Found.Paint.class);

    public static Paints of(Map<String, Object> values) {
        Map<String, Found.Paint> all = new TreeMap<>();
        values.forEach((key, value) -> all.put(key, TYPE.read(JsonNode.root(value))));
        return new Paints(all);
    }

    /** The sides that some keys name. */
    public static Stream<Pick.Origin> origins(Collection<String> keys) {
        return keys.stream()
                .filter(key -> !key.isEmpty())
                .map(key -> new Pick.Origin(key.substring(0, key.indexOf('/')), key.substring(key.indexOf('/') + 1)));
    }

    private static String keyOf(Pick.Origin origin) {
        return origin.feature() + "/" + origin.side();
    }

    /** For a reference to one side. It needs no true face, so the thousands of an imported part are quick to paint. */
    public static String keyOf(Pick.Reference face, Referring referring) {
        if (face.origins().size() != 1 || face.of() != 1) {
            throw HsmsException.invalid(referring.path(), "paint goes on the whole of one side");
        }
        Pick.Origin side = face.origins().get(0);
        if (referring.upstream().side(side).origins().isEmpty()) {
            throw new HsmsException(
                    HsmsException.Kind.NOT_FOUND, referring.path(), "the solid has no side " + keyOf(side));
        }
        return keyOf(side);
    }

    public Optional<Found.Paint> whole() {
        return Optional.ofNullable(byOrigin.get(""));
    }

    public boolean hasFaces() {
        return byOrigin.keySet().stream().anyMatch(key -> !key.isEmpty());
    }

    /**
     * The paint for the sides of a push, given its two tools. The pushed face takes that of the side which was picked,
     * and a blend that moves with it is named after the side that it was.
     */
    public Map<String, Found.Paint> carriedBy(List<Tool> push) {
        String picked = LocalRecipe.originsIn(
                        push.get(0).slot().feature().recipe().orElseThrow().source())
                .map(Paints::keyOf)
                .findFirst()
                .orElseThrow();
        Map<String, Found.Paint> carried = new TreeMap<>();
        for (Tool tool : push) {
            for (Side side : tool.shape() instanceof CurvedBody body ? body.sides() : List.<Side>of()) {
                String name = side.whole() == null ? side.name() : side.whole().name();
                Optional.ofNullable(byOrigin.get(name.equals(Push.FACE) ? picked : name))
                        .ifPresent(paint -> carried.put(keyOf(new Pick.Origin(tool.id(), name)), paint));
            }
        }
        return carried;
    }

    /** By id, the facets of the true faces with paint of their own. Where painted sides merge, the latest shows. */
    public Map<Integer, Found.Paint> facets(List<Tool> tools, Supplier<TrueFaces> solid, Budget budget) {
        return withCopies(tools).ownFacets(tools, solid, budget);
    }

    /** A mirrored or repeated face with no paint of its own has that of its source. */
    private Paints withCopies(List<Tool> tools) {
        Map<String, Found.Paint> all = new TreeMap<>(byOrigin);
        List<String> sources = List.of();
        for (Tool tool : hasFaces() ? tools : List.<Tool>of()) {
            sources = tool.slot().isHidden()
                    ? sources
                    : LocalRecipe.copiedBy(tool.slot().feature());
            for (Pick.Origin side : sources.isEmpty()
                    ? List.<Pick.Origin>of()
                    : origins(all.keySet()).toList()) {
                if (sources.contains(side.feature())) {
                    Found.Paint paint = requireNonNull(all.get(keyOf(side)));
                    Copying.copiesOf(side, tool)
                            .forEach(copy -> all.putIfAbsent(keyOf(new Pick.Origin(tool.id(), copy)), paint));
                }
            }
        }
        return new Paints(all);
    }

    private Map<Integer, Found.Paint> ownFacets(List<Tool> tools, Supplier<TrueFaces> solid, Budget budget) {
        Map<Integer, Found.Paint> facets = new TreeMap<>();
        Map<String, List<Pick.Origin>> painted =
                origins(byOrigin.keySet()).collect(Collectors.groupingBy(Pick.Origin::feature));
        if (painted.isEmpty()) {
            return facets;
        }
        TrueFaces faces = solid.get();
        tools.stream().filter(tool -> painted.containsKey(tool.id())).forEach(tool -> {
            for (Pick.Origin origin : painted.getOrDefault(tool.id(), List.of())) {
                NamedSide side = new NamedSide(origin, List.of(tool), budget);
                side.facesIn(faces, side.bounds()).stream()
                        .flatMap(face -> face.facets().stream())
                        .forEach(facet -> facets.put(facet.id(), byOrigin.get(keyOf(origin))));
            }
        });
        return facets;
    }

    /**
     * The keys to set or to clear, so that a picked face has this paint and no other. A key of the first release may
     * stand for other faces too, which then get keys of their own.
     */
    public Map<String, Optional<Found.Paint>> changes(Referring referring, Pick face, Optional<Found.Paint> paint) {
        UpstreamSolid upstream = referring.upstream();
        Referring.Picked picked = referring.face(face);
        Pick.Origin own = picked.origins().get(0);
        double reach = referring.stored().bounds().reach();
        Surface surface = upstream.side(own).origins().get(0).picked().surface();
        List<Pick.Origin> rivals = origins(byOrigin.keySet())
                .filter(other -> !other.equals(own)
                        && upstream.side(other).origins().stream()
                                .anyMatch(origin -> origin.picked().surface().isSameAs(surface, reach)))
                .toList();
        Map<String, Optional<Found.Paint>> changes = new TreeMap<>();
        if (!rivals.isEmpty()) {
            UpstreamSolid.Survey survey = upstream.survey(referring.siteOf(picked), picked.origins(), Ask.Element.FACE);
            List<TrueFace> faces =
                    UpstreamSolid.nearest(survey.referents(), picked.point()).faces();
            Predicate<Pick.Origin> showsThere = origin -> {
                NamedSide side = upstream.side(origin);
                return !Collections.disjoint(faces, side.facesIn(survey.site().solid(), side.bounds()));
            };
            rivals.stream().filter(showsThere).forEach(rival -> {
                changes.put(keyOf(rival), Optional.empty());
                upstream.side(rival).lastingNames().stream()
                        .map(name -> new Pick.Origin(rival.feature(), name))
                        .filter(showsThere.negate())
                        .forEach(other -> changes.put(keyOf(other), Optional.ofNullable(byOrigin.get(keyOf(rival)))));
            });
        }
        changes.put(keyOf(own), paint);
        return changes;
    }
}
