package org.hsms.representations.offset;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.faces.Bend;
import org.hsms.representations.faces.TrueFace;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.push.Layers;
import org.hsms.representations.surface.Flat;
import org.hsms.representations.surface.Side;
import org.jspecify.annotations.Nullable;

/**
 * The cavity of a shell. The wall is the union of a slab under each closed face and a wedge along each edge whose slabs
 * part. The raw offset surface is the solid's boundary less the boundaries of those pieces, so it winds once around
 * just the points that none of them covers, whichever faces vanish and however thin a region is.
 */
public final class Hollowing {
    /** Facets of one side whose true normals have a smaller cosine meet in a crease. */
    private static final double CREASE = 0.85;

    private static final String UNMET = "the inner faces cannot be continued to meet each other";

    private final TrueMesh mesh;
    private final BigDecimal thickness;
    private final Precision precision;
    private final Budget budget;
    private final Map<TrueFace, Lining> linings = new LinkedHashMap<>();
    private final RawSkin skin;
    private final Nodes nodes;

    private Hollowing(TrueFaces solid, Set<TrueFace> open, BigDecimal thickness, double tolerance, Budget budget) {
        this.thickness = thickness;
        this.budget = budget;
        mesh = new TrueMesh(solid, budget);
        precision = Precision.of(
                tolerance, thickness.doubleValue(), solid.snapshot().bounds());
        skin = new RawSkin(precision, budget);
        nodes = skin.nodes();
        for (TrueFace face : solid.faces()) {
            budget.checkTime();
            linings.put(face, new Lining(mesh, face, thickness, open.contains(face), precision));
        }
    }

    /**
     * What a shell removes from a solid.
     *
     * @param body the same solid with its sides
     * @param picks the open faces, each of which may be in pieces
     */
    public static SidedBody cavity(
            TrueFaces solid,
            SidedBody body,
            List<List<TrueFace>> picks,
            BigDecimal thickness,
            double tolerance,
            Budget budget) {
        Set<TrueFace> open = picks.stream().flatMap(List::stream).collect(Collectors.toSet());
        if (solid.faces().isEmpty()) {
            throw new HsmsException(HsmsException.Kind.INVALID, "the solid is empty, so there is nothing to hollow");
        } else if (open.containsAll(solid.faces())) {
            throw new HsmsException(HsmsException.Kind.INVALID, "every face is open, so no wall would be left");
        }
        Hollowing hollowing = new Hollowing(solid, open, thickness, tolerance, budget);
        SidedBody cavity = hollowing.cavity(body);
        hollowing.check(cavity.body(), picks);
        hollowing.checkCreases(cavity);
        hollowing.checkDeviations(cavity);
        return cavity;
    }

    private SidedBody cavity(SidedBody solid) {
        List<Seam> seams = seams();
        Mitres mitres = new Mitres(seams, precision);
        mitres.move(budget);
        seams.forEach(seam -> addStrips(seam.run()));
        mitres.fillGaps(skin);
        linings.values().forEach(this::addLining);
        Untangling.Labelled cavity = untangled(solid);
        // A boss that straddles an edge may lose one of its two feet inside, and the other must then go on around it.
        List<Seam.Run> runs = mitres.runsOn(cavity.exposed());
        if (!runs.isEmpty()) {
            runs.forEach(this::addWedge);
            Untangling.Labelled mended = untangled(solid);
            cavity = mended.exposed().isEmpty() ? mended : cavity;
        }
        return cavity.withAcuteEdges().orRefuse(UNMET);
    }

    /** Facets that no halving brought near their surface span a place where it ends. */
    private void checkDeviations(SidedBody measured) {
        for (Face facet : measured.body().faces()) {
            Side side = measured.sideOf(facet);
            if (!(side.surface() instanceof Flat)
                    && !side.name().startsWith(Lining.OPEN)
                    && side.deviation() > 2 * precision.clearance(0)) {
                throw TrueMesh.refusal(UNMET, V3.of(facet.edges().from(0)));
            }
        }
    }

    private Untangling.Labelled untangled(SidedBody solid) {
        Untangling untangling = new Untangling(precision, budget);
        SidedBody cavity = untangling.within(skin.facets(), false);
        if (linings.values().stream().anyMatch(lining -> lining.depth() < 0)) {
            cavity = cavity.intersection(solid.withSides(side -> side.renamed(name -> Lining.OPEN + name)), budget);
        }
        return untangling.labelled(untangling.withoutSlivers(cavity, side -> false));
    }

    private Lining liningOf(TrueFace face) {
        return requireNonNull(linings.get(face));
    }

    private List<Seam> seams() {
        for (TrueMesh.Chain chain : mesh.chains()) {
            if (chain.bend() == Bend.SMOOTH) {
                liningOf(chain.left()).runInto(liningOf(chain.right()));
                liningOf(chain.right()).runInto(liningOf(chain.left()));
            }
            for (int vertex : mesh.verticesOf(chain)) {
                if (mesh.place(vertex).distance(V3.of(mesh.corner(vertex))) <= precision.weld()) {
                    nodes.fixedAt(mesh.corner(vertex));
                }
            }
        }
        return mesh.chains().stream()
                .map(chain -> {
                    budget.checkTime();
                    return new Seam(mesh, chain, liningOf(chain.left()), liningOf(chain.right()), precision);
                })
                .toList();
    }

    /** Each piece of a seam is closed at both ends by a fan from the edge, and the fans of neighbours cancel. */
    private void addStrips(Seam.Run run) {
        Seam seam = run.seam();
        Lining left = seam.linings().get(0);
        Lining right = seam.linings().get(1);
        Locus bridge = seam.bridge().orElse(null);
        for (int k = 1; k < run.joints().size(); k++) {
            Joint first = run.joints().get(k - 1);
            Joint second = run.joints().get(k);
            int[] from = path(run, k - 1);
            int[] to = path(run, k);
            List<@Nullable Locus> rows = Arrays.asList(
                    null,
                    first.left().shows() && second.left().shows() ? left.locus() : null,
                    left.isOpen() ? null : bridge,
                    right.isOpen() ? null : bridge,
                    first.right().shows() && second.right().shows() ? right.locus() : null,
                    null);
            for (int row = 0; row < rows.size(); row++) {
                skin.add(to[row], from[row], from[row + 1], to[row + 1], rows.get(row));
                skin.add(nodes.at(run.places().get(k - 1)), from[row + 1], from[row], null);
                skin.add(nodes.at(run.places().get(k)), to[row], to[row + 1], null);
            }
        }
    }

    /** A seam that runs on past its edge has no slabs beside it, and is closed where they would be. */
    private void addWedge(Seam.Run run) {
        addStrips(run);
        for (int k = 1; k < run.joints().size(); k++) {
            int[] from = path(run, k - 1);
            int[] to = path(run, k);
            int first = nodes.at(run.places().get(k - 1));
            int second = nodes.at(run.places().get(k));
            skin.add(second, first, from[0], to[0], null);
            skin.add(to[to.length - 1], from[from.length - 1], first, second, null);
        }
    }

    private int[] path(Seam.Run run, int index) {
        int[] path = run.joints().get(index).path().stream().mapToInt(nodes::at).toArray();
        for (Lining lining : run.seam().linings()) {
            Stream.of(lining, lining.opening().orElse(lining))
                    .map(Lining::locus)
                    .filter(Objects::nonNull)
                    .forEach(locus -> Arrays.stream(path).forEach(node -> nodes.hold(node, locus, precision.weld())));
        }
        return path;
    }

    private void addLining(Lining lining) {
        Int2ObjectMap<Lining.Foot> feet = new Int2ObjectOpenHashMap<>();
        Int2IntMap corners = new Int2IntOpenHashMap();
        Locus opening = lining.opening().map(Lining::locus).orElse(null);
        for (int vertex : mesh.verticesOf(lining.face())) {
            budget.checkTime(feet.size());
            feet.put(vertex, lining.foot(mesh.place(vertex)));
            corners.put(vertex, nodes.at(lining.corner(feet.get(vertex))));
        }
        for (int facet : mesh.facetsOf(lining.face())) {
            int[] triangles = mesh.triangles(facet);
            for (int k = 0; k < triangles.length; k += 3) {
                boolean shows = Arrays.stream(triangles, k, k + 3).allMatch(vertex -> lining.shows(feet.get(vertex)));
                skin.add(
                        corners.get(triangles[k]),
                        corners.get(triangles[k + 1]),
                        corners.get(triangles[k + 2]),
                        shows ? lining.locus() : opening);
            }
        }
    }

    private void check(Body cavity, List<List<TrueFace>> picks) {
        String walls = "the thickness is too large: walls of "
                + thickness.stripTrailingZeros().toPlainString();
        if (cavity.isEmpty()) {
            throw new HsmsException(HsmsException.Kind.INVALID, walls + " would fill the whole solid");
        }
        for (List<TrueFace> pick : picks) {
            Body facets = new Body(pick.stream()
                    .flatMap(face -> face.facets().stream())
                    .map(facet -> facet.near(facet.bounds()))
                    .toList());
            if (!Layers.touch(facets, cavity, budget)) {
                throw TrueMesh.refusal(walls + " would leave no opening in the face", V3.centreOf(facets.bounds()));
            }
        }
    }

    /** A true face has no edge within it, so an inner side that has run into itself cannot be one. */
    private void checkCreases(SidedBody cavity) {
        Set<String> suspects = linings.values().stream()
                .filter(Lining::mayCrease)
                .map(lining -> requireNonNull(lining.locus()).side().name())
                .collect(Collectors.toSet());
        Map<List<Point>, Map.Entry<String, V3>> beside = new HashMap<>();
        for (Face facet : cavity.body().faces()) {
            budget.checkTime();
            Side side = cavity.sideOf(facet);
            Edges edges = facet.edges();
            for (int k = 0; k < edges.size() && suspects.contains(side.name()); k++) {
                V3 normal = side.surface()
                        .normal(Polygons.mean(edges.ends().stream().map(V3::of).toList()));
                Map.Entry<String, V3> other = beside.get(List.of(edges.to(k), edges.from(k)));
                if (other != null
                        && other.getKey().equals(side.name())
                        && other.getValue().dot(normal) < CREASE) {
                    throw TrueMesh.refusal(
                            "the thickness is too large: a free-form face curves more tightly than that",
                            V3.of(edges.from(k)));
                }
                beside.put(List.of(edges.from(k), edges.to(k)), Map.entry(side.name(), normal));
            }
        }
    }
}
