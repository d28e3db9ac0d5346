package org.hsms.representations.formats.out.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hsms.representations.approx.V3;
import org.hsms.representations.spline.Knots;
import org.hsms.representations.spline.NurbsCurve;
import org.jspecify.annotations.Nullable;

/**
 * Lays a face's edges into its rectangle of parameters. Where one runs into a seam or a pole, the face's outline
 * follows the rectangle's border counter-clockwise to where the next one leaves it, as in polygon clipping.
 */
final class Rectangle {
    /** Edges that leave a pole within this share of its side leave it in one direction. */
    private static final double SAME_HEADING = 1e-5;

    private final Seams seams;
    private final Chart chart;

    /** For each axis, the stations on the two sides that run along it. */
    private final List<List<Station>> stations = List.of(new ArrayList<>(), new ArrayList<>());

    private final List<Map<Vertex, Station>> onSeams = List.of(new HashMap<>(), new HashMap<>());

    /** The vertex of each pole by its side, and last that of all four corners if two seams cross there. */
    private final @Nullable Vertex[] special = new Vertex[5];

    private final Map<Station, Edge> seamEdges = new HashMap<>();
    private final List<Link> links = new ArrayList<>();

    /** A value of one parameter at which something meets the border. */
    private static final class Station {
        final double value;
        final @Nullable Vertex vertex;

        Station(double value, @Nullable Vertex vertex) {
            this.value = value;
            this.vertex = vertex;
        }
    }

    /** A place on the border. */
    private record Node(Station u, Station v) {
        static Node of(int axis, Station on, Station other) {
            return axis == 0 ? new Node(on, other) : new Node(other, on);
        }

        Station on(int axis) {
            return axis == 0 ? u : v;
        }

        V3 place() {
            return new V3(u.value, v.value, 0);
        }
    }

    private Rectangle(Seams seams) {
        this.seams = seams;
        chart = seams.chart();
        for (int axis = 0; axis < 2; axis++) {
            stations.get(axis).add(new Station(seams.range(axis).low(), null));
            stations.get(axis).add(new Station(seams.range(axis).high(), null));
        }
    }

    /** The face's edges, seams and poles, with the face to their left. */
    static List<Link> links(Seams seams) {
        Rectangle rectangle = new Rectangle(seams);
        rectangle.addEdges();
        if (!(seams.chart() instanceof PlaneChart)) {
            rectangle.addBorder();
        }
        return rectangle.links;
    }

    private void addEdges() {
        List<Coedge> coedges = seams.trims().stream()
                .flatMap(
                        trim -> trim.edge().pieces().stream().map(piece -> shiftedIn(new Coedge(trim, piece, V3.ZERO))))
                .toList();
        List<Set<Vertex>> touching = List.of(new HashSet<>(), new HashSet<>());
        for (int axis = 0; axis < 2; axis++) {
            for (int i = 0; i < 2 * coedges.size() && chart.isPeriodic(axis); i++) {
                if (seams.isOnSeam(axis, coedges.get(i / 2).at(i % 2))) {
                    touching.get(axis).add(coedges.get(i / 2).vertex(i % 2 == 1));
                }
            }
        }
        List<Chart.Pole> poles = chart.poles();
        for (Coedge coedge : coedges) {
            links.add(new Link(
                    node(coedge.vertex(false), coedge.at(0), poles, touching),
                    node(coedge.vertex(true), coedge.at(1), poles, touching),
                    coedge.polyline(),
                    coedge));
        }
    }

    /** An edge along a seam goes to the side on which it has the rectangle to its left. */
    private Coedge shiftedIn(Coedge coedge) {
        double[] shift = new double[2];
        for (int each = 0; each < 2; each++) {
            int axis = each;
            if (chart.isPeriodic(axis)) {
                V3 clearest = Collections.max(
                        coedge.polyline(), Comparator.comparingDouble(place -> seams.offSeam(axis, place)));
                boolean rises = coedge.at(1).get(1 - axis) > coedge.at(0).get(1 - axis);
                Interval range = seams.range(axis);
                double goal = seams.isOnSeam(axis, clearest) ? range.end(rises == (axis == 0)) : range.at(0.5);
                shift[axis] = range.length() * Math.rint((goal - clearest.get(axis)) / range.length());
            }
        }
        return new Coedge(coedge.trim(), coedge.piece(), new V3(shift[0], shift[1], 0));
    }

    private Object node(Vertex vertex, V3 place, List<Chart.Pole> poles, List<Set<Vertex>> touching) {
        for (Chart.Pole pole : poles) {
            int axis = pole.axis();
            if (pole.at().distance(vertex.at()) <= seams.snap() && isHigh(axis, place) == pole.isHigh()) {
                special[2 * axis + (pole.isHigh() ? 1 : 0)] = vertex;
                return Node.of(axis, end(axis, place), heading(1 - axis, place));
            }
        }
        boolean isOnU = touching.get(0).contains(vertex);
        boolean isOnV = touching.get(1).contains(vertex);
        if (isOnU && isOnV) {
            special[4] = vertex;
            return new Node(end(0, place), end(1, place));
        } else if (isOnU || isOnV) {
            int along = isOnU ? 1 : 0;
            Station station =
                    onSeams.get(along).computeIfAbsent(vertex, unused -> added(along, place.get(along), vertex));
            return Node.of(along, station, end(1 - along, place));
        }
        return vertex;
    }

    private boolean isHigh(int axis, V3 place) {
        return seams.range(axis).high() - place.get(axis)
                < place.get(axis) - seams.range(axis).low();
    }

    private Station end(int axis, V3 place) {
        return stations.get(axis).get(isHigh(axis, place) ? 1 : 0);
    }

    private Station heading(int axis, V3 place) {
        Interval range = seams.range(axis);
        double value = Math.max(range.low(), Math.min(range.high(), place.get(axis)));
        return seams.isOnSeam(axis, place)
                ? end(axis, place)
                : stations.get(axis).stream()
                        .filter(known -> Math.abs(known.value - value) <= SAME_HEADING * range.length())
                        .findFirst()
                        .orElseGet(() -> added(axis, value, null));
    }

    private Station added(int axis, double value, @Nullable Vertex vertex) {
        Station station = new Station(value, vertex);
        stations.get(axis).add(station);
        return station;
    }

    /** Each step of the border is travelled as often as edges have arrived before it, less those that have left. */
    private void addBorder() {
        Map<Object, Integer> arrivals = new HashMap<>();
        for (Link link : links) {
            arrivals.merge(link.to(), 1, Integer::sum);
            arrivals.merge(link.from(), -1, Integer::sum);
        }
        List<Node> ring = ring(arrivals);
        int[] travelled = new int[ring.size()];
        Arrays.setAll(travelled, i -> (i == 0 ? 0 : travelled[i - 1]) + arrivals.getOrDefault(ring.get(i), 0));
        IntSummaryStatistics counts = Arrays.stream(travelled).summaryStatistics();
        if (travelled[ring.size() - 1] != 0 || counts.getMax() - counts.getMin() > 1) {
            throw new Unwritable("its edges do not close across its seam or pole");
        }
        boolean isAllRound = counts.getMax() == counts.getMin() && FaceLoops.area(links) <= 0;
        for (int i = 0; i < ring.size(); i++) {
            if (isAllRound || travelled[i] > counts.getMin()) {
                follow(ring.get(i), ring.get((i + 1) % ring.size()));
            }
        }
    }

    /** The border's nodes, counter-clockwise from the lowest corner. */
    private List<Node> ring(Map<Object, Integer> arrivals) {
        List<List<Station>> sorted = List.of(sorted(0, arrivals), sorted(1, arrivals));
        List<Node> ring = new ArrayList<>();
        for (int side = 0; side < 4; side++) {
            int along = side % 2;
            List<Station> run = sorted.get(along);
            Station fixed = stations.get(1 - along).get(side == 1 || side == 2 ? 1 : 0);
            for (int i = 0; i + 1 < run.size(); i++) {
                ring.add(Node.of(along, run.get(side < 2 ? i : run.size() - 1 - i), fixed));
            }
        }
        return ring;
    }

    /** Where a face touches itself at a seam, as the turns of a thread may, one part ends before the next begins. */
    private List<Station> sorted(int along, Map<Object, Integer> arrivals) {
        List<Station> all = stations.get(along);
        List<Station> inner = new ArrayList<>(all.subList(2, all.size()));
        inner.sort(Comparator.comparingDouble(station -> station.value));
        Station rising = stations.get(1 - along).get(along);
        for (int i = 1; i < inner.size(); i++) {
            Node low = Node.of(along, inner.get(i - 1), rising);
            Node high = Node.of(along, inner.get(i), rising);
            if (chart.isPeriodic(1 - along)
                    && arrivals.getOrDefault(low, 0) > arrivals.getOrDefault(high, 0)
                    && chart.at(low.place()).distance(chart.at(high.place())) <= seams.snap()
                    && i > 1
                    && arrivals.getOrDefault(Node.of(along, inner.get(i - 2), rising), 0) > 0) {
                Collections.swap(inner, i - 1, i);
            }
        }
        inner.add(0, all.get(0));
        inner.add(all.get(1));
        return inner;
    }

    private void follow(Node from, Node to) {
        int axis = from.u.equals(to.u) ? 0 : 1;
        boolean isHigh = from.on(axis).equals(stations.get(axis).get(1));
        Chart.Border border = chart.border(axis, isHigh);
        if (border == Chart.Border.OPEN) {
            throw new Unwritable("its edges do not enclose it");
        } else if (border == Chart.Border.POLE) {
            links.add(new Link(
                    from, to, List.of(from.place(), from.place().toward(to.place(), 0.5), to.place()), null));
            return;
        }
        boolean rises = isHigh == (axis == 0);
        Node low = rises ? from : to;
        Node high = rises ? to : from;
        Interval range = new Interval(low.on(1 - axis).value, high.on(1 - axis).value);
        Vertex start = vertexAt(low, 1 - axis);
        Vertex end = vertexAt(high, 1 - axis);
        if (!(range.length() > 0)) {
            throw new Unwritable("two of its vertices lie at one place on its seam");
        }
        Edge edge = seamEdges.computeIfAbsent(
                low.on(1 - axis),
                unused -> new Edge(chart.isoline(axis, seams.range(axis).low()), range, start, end));
        Knots knots = new Knots(1, range.low(), range.low(), range.high(), range.high());
        Trim trim = new Trim(edge, rises, chart, new NurbsCurve(knots, List.of(low.place(), high.place()), null));
        Coedge coedge = new Coedge(trim, edge.pieces().get(0), V3.ZERO);
        links.add(new Link(from, to, coedge.polyline(), coedge));
    }

    /** For a node on a seam that runs along an axis. */
    private Vertex vertexAt(Node node, int along) {
        Station station = node.on(along);
        if (station.vertex != null) {
            return station.vertex;
        }
        int end = stations.get(along).indexOf(station);
        Chart.Border border = chart.border(along, end == 1);
        if (border == Chart.Border.OPEN) {
            throw new Unwritable("its edges do not enclose it");
        }
        int index = border == Chart.Border.SEAM ? 4 : 2 * along + end;
        Vertex vertex = special[index] == null ? new Vertex(chart.at(node.place())) : special[index];
        special[index] = vertex;
        return vertex;
    }
}
