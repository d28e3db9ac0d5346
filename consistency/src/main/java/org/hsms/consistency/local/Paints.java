package org.hsms.consistency.local;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hsms.consistency.described.Node;
import org.hsms.consistency.forms.Geometry;
import org.hsms.core.check.Budget;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Found;

/** A solid's colours and materials: its own under the empty key, and its faces' under "feature/side". */
public record Paints(Map<String, Found.Paint> byOrigin) {
    public static final String PAINT = "/paint/";

    public static Paints of(Map<String, Object> values) {
        Map<String, Found.Paint> all = new TreeMap<>();
        values.forEach((key, value) -> all.put(
                key,
                new Found.Paint(
                        Node.root(value).optional("colour").map(Node::text),
                        Node.root(value).optional("material").map(Node::text))));
        return new Paints(all);
    }

    public Optional<Found.Paint> whole() {
        return Optional.ofNullable(byOrigin.get(""));
    }

    /** By id, the faces that have paint of their own. */
    public Map<Integer, Found.Paint> faces(Geometry geometry, Budget budget) {
        Ground ground = new Ground(
                box -> geometry.tools(),
                id -> geometry.tools().stream()
                        .filter(tool -> tool.id().equals(id))
                        .toList(),
                budget);
        Map<Integer, Found.Paint> faces = new TreeMap<>();
        byOrigin.forEach((key, paint) -> {
            if (!key.isEmpty()) {
                Reference.Origin origin =
                        new Reference.Origin(key.substring(0, key.indexOf('/')), key.substring(key.indexOf('/') + 1));
                Bounds region = ground.regionOf(List.of(origin));
                geometry.brep().snapshot().facesNear(region).stream()
                        .filter(face -> ground.comesFrom(face.near(Bounds.EMPTY), origin))
                        .forEach(face -> faces.put(face.id(), paint));
            }
        });
        return faces;
    }
}
