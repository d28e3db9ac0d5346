package org.hsms.consistency.local;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hsms.consistency.described.Node;
import org.hsms.core.check.Budget;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.Picking;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.csg.local.Blends;
import org.hsms.representations.csg.local.Change;
import org.hsms.representations.csg.local.Shifts;
import org.hsms.representations.index.Ranking;

/** Push, tweak, chamfer and fillet: from a pick to a reference, and from that to the material added and removed. */
public final class LocalFeatures {
    public static final Shape NOTHING = new Shape.Combined(Combiner.UNION, List.of());

    private static final Map<String, Ask.Element> KINDS = Map.of(
            "push",
            Ask.Element.FACE,
            "tweak",
            Ask.Element.VERTEX,
            "chamfer",
            Ask.Element.EDGE,
            "fillet",
            Ask.Element.EDGE);
    private static final Map<String, String> SIZES =
            Map.of("push", "distance", "tweak", "to", "chamfer", "distance", "fillet", "radius");

    private LocalFeatures() {}

    /** What a local feature does. */
    public record Material(Shape added, Shape removed) {}

    private static Ask.Element kindOf(Node recipe) {
        return requireNonNull(KINDS.get(recipe.get("type").text()));
    }

    private static String fieldOf(Node recipe) {
        return kindOf(recipe).name().toLowerCase(Locale.ROOT);
    }

    private static <T> List<T> each(Node recipe, Function<Node, T> read) {
        Node picks = recipe.get(fieldOf(recipe));
        if (picks.isArray()
                && (kindOf(recipe) != Ask.Element.EDGE
                        || picks.list(pick -> pick).isEmpty())) {
            throw picks.invalid("must be an id or {\"near\": [x, y, z]}; only edges come as a list of those");
        }
        return picks.isArray() ? picks.list(read) : List.of(read.apply(picks));
    }

    public static List<Reference> references(Node recipe) {
        return recipe.get("type").text().equals("euler") ? List.of() : each(recipe, Reference::read);
    }

    public static Pick pick(Node node) {
        if (!node.isObject()) {
            return new Pick.Id(node.count());
        }
        Node near = node.only("near").get("near");
        near.numbers(3).forEach(value -> ShapeCheck.inRange(value, near.path()));
        return new Pick.Near(near.vec3());
    }

    /** The recipe with a reference in place of each id or point. */
    public static Map<String, Object> resolve(Node recipe, Supplier<Snapshot> solid, Ground ground) {
        Ask.Element kind = kindOf(recipe);
        List<Object> references = each(recipe, node -> {
            if (node.isObject() && node.has("origins")) {
                return Reference.read(node).json();
            }
            Picking.Spot spot = Picking.spot(solid.get(), kind, pick(node), node.path());
            return ground.referTo(spot.point(), spot.planes(), kind).json();
        });
        Map<String, Object> resolved = recipe.map(Node::value);
        resolved.put(fieldOf(recipe), references.size() == 1 ? references.get(0) : references);
        return resolved;
    }

    public static Material derive(Node recipe, Ground ground, double tolerance) {
        String type = recipe.get("type").text();
        if (type.equals("euler")) {
            return new Material((Shape) recipe.get("added").value(), (Shape)
                    recipe.get("removed").value());
        }
        Node size = recipe.get(requireNonNull(SIZES.get(type)));
        recipe.only("type", fieldOf(recipe), requireNonNull(SIZES.get(type)));
        (type.equals("tweak") ? size.numbers(3) : List.of(size.number()))
                .forEach(value -> ShapeCheck.inRange(value, size.path()));
        List<Reference> references = references(recipe);
        Ground.Site site = ground.find(references, kindOf(recipe));
        Boundary solid = site.solid();
        int first = site.entities().get(0).getInt(0);
        if (type.equals("tweak")) {
            Change change = Shifts.tweak(solid, first, Point.of(size.vec3()));
            return material(checked(change, ground), change, ground.budget());
        } else if (!type.equals("push")) {
            ShapeCheck.positive(size.number(), size.path());
            return blend(site, references, size.real(), type.equals("fillet"), tolerance, ground);
        } else if (references.get(0).isRound() || size.real() == 0) {
            throw size.invalid(
                    size.real() == 0
                            ? "must not be zero"
                            : "a round face cannot be pushed; change its feature's radius");
        }
        Body added = checked(Shifts.push(solid, solid.face(first), size.real(), half -> 0), ground);
        // What is cut from a round part must take in the skin between its facets and its true surface.
        return material(
                added,
                Shifts.push(
                        solid,
                        solid.face(first),
                        size.real(),
                        half -> size.real() < 0
                                        && Change.isConvex(solid, half)
                                        && ground.originAt(
                                                        solid.plane(solid.face(solid.twin(half))),
                                                        Point.centroid(List.of(
                                                                solid.from(half), solid.from(half), solid.to(half))))
                                                .side()
                                                .equals(Sides.ROUND)
                                ? 2 * tolerance
                                : 0),
                ground.budget());
    }

    private static Material material(Body added, Change change, Budget budget) {
        return new Material(shapeOf(added, budget), shapeOf(change.removed(budget), budget));
    }

    /** Returns what is added. That must have been empty space, and what is removed must have been material. */
    private static Body checked(Change change, Ground ground) {
        Budget budget = ground.budget();
        Body added = change.added(budget);
        Body removed = change.removed(budget);
        if (!added.isEmpty() || !removed.isEmpty()) {
            Body solid = ground.around(added.bounds().union(removed.bounds()));
            for (Body wrong :
                    List.of(Booleans.intersection(added, solid, budget), Booleans.difference(removed, solid, budget))) {
                if (!wrong.isEmpty()) {
                    throw Change.refusal(
                            "the solid would cross itself", wrong.points().get(0));
                }
            }
        }
        return added;
    }

    private static Material blend(
            Ground.Site site,
            List<Reference> references,
            double size,
            boolean isRound,
            double tolerance,
            Ground ground) {
        Boundary solid = site.solid();
        Budget budget = ground.budget();
        IntSet halves = new IntOpenHashSet();
        site.entities()
                .forEach(chain -> chain.forEach((int half) -> halves.addAll(IntList.of(half, solid.twin(half)))));
        Blends blends = new Blends(solid, halves, size, isRound, tolerance);
        List<Blends.Wedge> wedges = IntStream.range(0, references.size())
                .boxed()
                .flatMap(k -> site.entities()
                        .get(k)
                        .intStream()
                        .mapToObj(half -> blends.wedge(half, references.get(k).isRound() ? 2 * tolerance : 0, budget)))
                .toList();
        List<Point> feet =
                wedges.stream().flatMap(wedge -> wedge.feet().stream()).toList();
        Body around = ground.around(Bounds.around(feet.toArray(Point[]::new)));
        feet.stream()
                .filter(foot -> Locator.side(around, foot) != 0)
                .findFirst()
                .ifPresent(foot -> {
                    throw Change.refusal("the blend would run off its face", foot);
                });
        Function<Boolean, Shape> union = convex -> shapeOf(
                Booleans.union(
                        wedges.stream()
                                .filter(wedge -> wedge.isConvex() == convex)
                                .map(Blends.Wedge::body)
                                .toList(),
                        budget),
                budget);
        return new Material(union.apply(false), union.apply(true));
    }

    /** Equal solids give equal shapes, however they were built. */
    public static Shape shapeOf(Body body, Budget budget) {
        if (body.isEmpty()) {
            return NOTHING;
        }
        Boundary boundary = Sewing.sew(body, budget);
        Ranking ranking = new Ranking(boundary.points());
        List<List<Integer>> faces = new ArrayList<>();
        for (int face = 0; face < boundary.faceCount(); face++) {
            List<Integer> corners =
                    boundary.triangles(face).stream().map(ranking::rank).toList();
            for (int k = 0; k < corners.size(); k += 3) {
                List<Integer> triangle = new ArrayList<>(corners.subList(k, k + 3));
                Collections.rotate(triangle, -triangle.indexOf(Collections.min(triangle)));
                faces.add(triangle);
            }
        }
        faces.sort(Comparator.<List<Integer>>comparingInt(face -> face.get(0)).thenComparingInt(face -> face.get(1)));
        return new Shape.Exact(
                IntStream.range(0, ranking.size())
                        .mapToObj(rank -> ranking.point(rank).canonical())
                        .toList(),
                faces);
    }
}
