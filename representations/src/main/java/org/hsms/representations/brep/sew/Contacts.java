package org.hsms.representations.brep.sew;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Arrangement;
import org.hsms.representations.brep.planar.Regions;
import org.hsms.representations.index.BoxTree;
import org.hsms.representations.index.Ranking;

/** Makes contact explicit, so that all the faces that meet along a stretch of line have a half-edge just on it. */
final class Contacts {
    private Contacts() {}

    static HalfEdgeSoup imprint(List<Face> faces, Budget budget) {
        List<Edges> edges = new ArrayList<>(faces.stream().map(Face::edges).toList());
        HalfEdgeSoup soup = HalfEdgeSoup.of(edges, budget);
        boolean slit = false;
        for (Map.Entry<Integer, Edges> probed :
                edgesInOtherPlanes(faces, soup, budget).entrySet()) {
            Face face = faces.get(probed.getKey());
            Edges slits = new Regions(
                            new Arrangement(face.plane(), face.edges(), probed.getValue(), budget).uncrossed())
                    .probesInside();
            if (slits.size() > 0) {
                slits.addAll(slits.reversed());
                slits.addAll(face.edges());
                edges.set(probed.getKey(), slits);
                slit = true;
            }
        }
        return cutAtNodes(faces, slit ? HalfEdgeSoup.of(edges, budget) : soup, budget);
    }

    /** For each face, the edges of other faces that lie in its plane near it. */
    private static Map<Integer, Edges> edgesInOtherPlanes(List<Face> faces, HalfEdgeSoup soup, Budget budget) {
        int[] touching = IntStream.range(0, faces.size())
                .filter(f -> faces.get(f).mayTouch())
                .toArray();
        BoxTree tree = new BoxTree(touching.length, i -> faces.get(touching[i]).bounds(), budget::checkTime);
        Map<Integer, Edges> probes = new TreeMap<>();
        int[] lastOwned = new int[faces.size()];
        Arrays.fill(lastOwned, -1);
        for (int b = 0; b < soup.bundleCount() && touching.length > 0; b++) {
            int index = b;
            int[] bundle = soup.bundle(b);
            boolean mayTouch = false;
            for (int half : bundle) {
                lastOwned[soup.face(half)] = b;
                mayTouch |= faces.get(soup.face(half)).mayTouch();
            }
            if (mayTouch) {
                budget.checkTime();
                Point low = soup.ranking().point(soup.low(bundle[0]));
                Point high = soup.ranking().point(soup.high(bundle[0]));
                tree.search(Bounds.around(low, high), null, i -> {
                    if (lastOwned[touching[i]] != index
                            && faces.get(touching[i]).plane().contains(low, high)) {
                        probes.computeIfAbsent(touching[i], unused -> new Edges())
                                .add(low, high, null);
                    }
                });
            }
        }
        return probes;
    }

    /** Cuts every half-edge at the vertices that may lie on it: those of touching faces and of unpaired half-edges. */
    private static HalfEdgeSoup cutAtNodes(List<Face> faces, HalfEdgeSoup soup, Budget budget) {
        BitSet isNode = new BitSet();
        for (int b = 0; b < soup.bundleCount(); b++) {
            int[] bundle = soup.bundle(b);
            for (int half : bundle) {
                if (!soup.isPair(bundle) || faces.get(soup.face(half)).mayTouch()) {
                    isNode.set(soup.from(half));
                    isNode.set(soup.to(half));
                }
            }
        }
        if (isNode.isEmpty()) {
            return soup;
        }
        Ranking ranking = soup.ranking();
        int[] nodes = isNode.stream().toArray();
        BoxTree tree = new BoxTree(nodes.length, i -> Bounds.around(ranking.point(nodes[i])), budget::checkTime);
        HalfEdgeSoup.Builder cut = new HalfEdgeSoup.Builder(soup.size());
        IntArrayList stops = new IntArrayList();
        for (int b = 0; b < soup.bundleCount(); b++) {
            int[] bundle = soup.bundle(b);
            budget.checkTime(b);
            int low = soup.low(bundle[0]);
            int high = soup.high(bundle[0]);
            stops.clear();
            stops.add(low);
            stops.add(high);
            Plane plane = faces.get(soup.face(bundle[0])).plane();
            tree.search(Bounds.around(ranking.point(low), ranking.point(high)), plane, i -> {
                int node = nodes[i];
                if (low < node
                        && node < high
                        && Point.collinear(ranking.point(low), ranking.point(high), ranking.point(node))) {
                    stops.add(node);
                }
            });
            stops.sort(null);
            for (int half : bundle) {
                int ahead = soup.runsForward(half) ? 1 : 0;
                for (int k = 0; k + 1 < stops.size(); k++) {
                    cut.add(stops.getInt(k + 1 - ahead), stops.getInt(k + ahead), soup.face(half));
                }
            }
        }
        return cut.build(ranking);
    }
}
