package org.hsms.representations.sides;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.surface.Side;
import org.jspecify.annotations.Nullable;

/** A primitive's sides, under the names that its own shape gives them. Equal primitives of a feature share one. */
final class Primitive {
    private final Function<Budget, Bounds> box;
    private final Function<Budget, SidedBody> maker;
    private final Lazy<Bounds> bounds = new Lazy<>();
    private final Lazy<SidedBody> sided = new Lazy<>();
    private final Lazy<Map<String, List<Face>>> byName = new Lazy<>();
    private final @Nullable MeshSides mesh;

    /** Its box is that of its facets. */
    Primitive(Function<Budget, SidedBody> maker) {
        this.maker = maker;
        box = budget -> sided(budget).body().bounds();
        mesh = null;
    }

    /** Its box is known without its facets. */
    Primitive(Bounds around, Function<Budget, SidedBody> maker) {
        this.maker = maker;
        box = budget -> around;
        mesh = null;
    }

    Primitive(MeshSides mesh, Function<Budget, Body> body) {
        this.mesh = mesh;
        maker = budget -> new SidedBody(body.apply(budget), mesh::sideOf);
        box = budget -> mesh.bounds();
    }

    /** Around its facets. */
    Bounds bounds(Budget budget) {
        return bounds.get(() -> box.apply(budget));
    }

    SidedBody sided(Budget budget) {
        return sided.get(() -> maker.apply(budget));
    }

    /** The facets of a side, or of a whole wall. */
    List<Face> facesOf(String name, Budget budget) {
        SidedBody all = sided(budget);
        List<Face> faces = all.body().faces();
        Map<String, List<Face>> named = mesh == null
                ? byName.get(() -> byName(all, faces))
                : byName(all, OriginFinder.meeting(all.body().faceTree(), mesh.boundsOf(name), null, faces));
        return List.copyOf(named.getOrDefault(name, List.of()));
    }

    private static Map<String, List<Face>> byName(SidedBody all, List<Face> faces) {
        Map<String, List<Face>> named = new HashMap<>();
        for (Face face : faces) {
            Side side = all.sideOf(face);
            named.computeIfAbsent(side.name(), absent -> new ArrayList<>()).add(face);
            if (side.whole() != null && !side.whole().name().equals(side.name())) {
                named.computeIfAbsent(side.whole().name(), absent -> new ArrayList<>())
                        .add(face);
            }
        }
        return named;
    }
}
