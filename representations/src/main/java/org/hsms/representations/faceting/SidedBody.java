package org.hsms.representations.faceting;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.planar.Triangulation;
import org.hsms.representations.surface.Side;

/** A body that knows which side each of its faces stands for. Sides are worked out only when asked for. */
public final class SidedBody {
    public static final SidedBody EMPTY = new SidedBody(Body.EMPTY, face -> Side.flat("", face.plane()));

    private final Body body;
    private final Function<Face, Side> sides;

    /** The function takes the body's own faces. */
    public SidedBody(Body body, Function<Face, Side> sides) {
        this.body = body;
        this.sides = sides;
    }

    /** The sides are in the order of the faces. */
    public static SidedBody of(Body body, IntFunction<Side> sides) {
        Lazy<Object2IntOpenHashMap<Face>> indexes = new Lazy<>();
        Supplier<Object2IntOpenHashMap<Face>> index = () -> new Object2IntOpenHashMap<>(
                body.faces().toArray(Face[]::new),
                IntStream.range(0, body.faces().size()).toArray());
        return new SidedBody(body, face -> sides.apply(indexes.get(index).getInt(face)));
    }

    public Body body() {
        return body;
    }

    public Side sideOf(Face ownFace) {
        return sides.apply(ownFace);
    }

    public SidedBody placed(Affine placement) {
        if (placement.isIdentity()) {
            return this;
        }
        ApproxAffine map = ApproxAffine.of(placement);
        double stretch = placement.stretch();
        Map<Side, Side> images = Collections.synchronizedMap(new IdentityHashMap<>());
        return of(
                body.placed(placement),
                i -> images.computeIfAbsent(sideOf(body.faces().get(i)), own -> own.placed(map, stretch)));
    }

    public SidedBody withSides(UnaryOperator<Side> change) {
        Map<Side, Side> changed = Collections.synchronizedMap(new IdentityHashMap<>());
        return new SidedBody(body, face -> changed.computeIfAbsent(sideOf(face), change));
    }

    public static SidedBody union(List<SidedBody> parts, Budget budget) {
        return parts.size() == 1
                ? parts.get(0)
                : madeOf(Booleans.union(parts.stream().map(SidedBody::body).toList(), budget), parts);
    }

    public SidedBody difference(SidedBody tool, Budget budget) {
        return madeOf(Booleans.difference(body, tool.body, budget), List.of(this, tool));
    }

    public SidedBody intersection(SidedBody other, Budget budget) {
        return madeOf(Booleans.intersection(body, other.body, budget), List.of(this, other));
    }

    /**
     * A body whose faces lie on those of some others, facing either way. Where several have the plane of a face, the
     * first one that holds a point within that face gives its side.
     */
    public static SidedBody madeOf(Body body, List<SidedBody> sources) {
        return new SidedBody(body, face -> {
            List<Map.Entry<Face, SidedBody>> found = new ArrayList<>();
            for (SidedBody source : sources) {
                IntArrayList near = new IntArrayList();
                source.body.faceTree().search(face.bounds(), face.plane(), near::add);
                near.sort(null);
                near.intStream()
                        .mapToObj(source.body.faces()::get)
                        .filter(own -> own.plane().coincidence(face.plane()) != 0)
                        .forEach(own -> found.add(Map.entry(own, source)));
            }
            if (found.size() > 1) {
                Point within = Point.centroid(Triangulation.of(face.plane(), face.edges()));
                found.removeIf(one -> one.getKey().locateProjected(within) < 0);
            }
            KernelFault.require(!found.isEmpty(), "a face lies on none of its sources");
            return found.get(0).getValue().sideOf(found.get(0).getKey());
        });
    }
}
