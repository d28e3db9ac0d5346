package org.hsms.consistency.local;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hsms.consistency.features.Tool;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Found;
import org.hsms.core.model.Pick;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.RecordType;
import org.hsms.representations.brep.store.Snapshot;

/** A solid's colours and materials: its own under the empty key, and its faces' under "feature/side". */
public record Paints(Map<String, Found.Paint> byOrigin) {
    public static final RecordType<Found.Paint> TYPE = RecordType.of(Found.Paint.class);

    public static Paints of(Map<String, Object> values) {
        Map<String, Found.Paint> all = new TreeMap<>();
        values.forEach((key, value) -> all.put(key, TYPE.read(JsonNode.root(value))));
        return new Paints(all);
    }

    public Optional<Found.Paint> whole() {
        return Optional.ofNullable(byOrigin.get(""));
    }

    /** By id, the faces that have paint of their own. */
    public Map<Integer, Found.Paint> faces(List<Tool> tools, Snapshot solid, Budget budget) {
        UpstreamSolid upstream = new UpstreamSolid(
                box -> tools,
                id -> tools.stream().filter(tool -> tool.id().equals(id)).toList(),
                budget);
        Map<Integer, Found.Paint> faces = new TreeMap<>();
        byOrigin.forEach((key, paint) -> {
            if (!key.isEmpty()) {
                Pick.Origin origin =
                        new Pick.Origin(key.substring(0, key.indexOf('/')), key.substring(key.indexOf('/') + 1));
                Bounds region = upstream.regionOf(List.of(origin));
                solid.facesNear(region).stream()
                        .filter(face -> upstream.comesFrom(face.near(Bounds.EMPTY), origin))
                        .forEach(face -> faces.put(face.id(), paint));
            }
        });
        return faces;
    }
}
