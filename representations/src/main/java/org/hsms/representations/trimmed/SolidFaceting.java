package org.hsms.representations.trimmed;

import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleRBTreeMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.csg.tree.Sheets;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.index.Ranking;
import org.hsms.representations.surface.Side;

/** Facets one solid, in rounds: faces ask for more points on their edges, and are made finer where facets meet. */
final class SolidFaceting {
    /** After so many rounds the edges stay as they are, and the deviation says what came of it. */
    private static final int MOST_ROUNDS = 12;

    private static final int MOST_TIGHTENINGS = 4;
    /** Where two facets meet, the tolerance becomes this share of the larger one's slack. */
    private static final double TIGHTER = 0.3;
    /** Beyond the facets' own error, the share of its volume that a solid may lose where it passes through itself. */
    private static final double MOST_OVERLAP = 0.01;

    /** Tightening ends once the triangles are this many times as many as at first, besides a few. */
    private static final int MOST_GROWTH = 8;

    private static final int FEW_TRIANGLES = 10_000;
    /** In tolerances: the deviation of which a user is told. */
    private static final double WORTH_A_WARNING = 2;

    /** In deviations: facets that pass this far through each other stand for faces that truly cross. */
    private static final double TRULY_CROSSING = 2;

    private record Attempt(Skin skin, List<SkinContacts.Contact> contacts) {}

    private final TrimmedSolid solid;
    private final SampledSolid sampled;
    private final List<FaceFaceting> faces;
    private final Budget budget;
    private final BitSet everDented = new BitSet();

    SolidFaceting(TrimmedSolid solid, double tolerance, Budget budget) {
        this.solid = solid;
        this.budget = budget;
        sampled = new SampledSolid(solid, tolerance, budget);
        faces = sampled.faces();
    }

    /** If some contacts outlast all tightening, the attempt with the fewest is untangled. */
    FacetedSolid run() {
        BitSet suspects = new BitSet();
        suspects.set(0, faces.size());
        Attempt latest = attempt(suspects);
        Attempt best = latest;
        long most = (long) MOST_GROWTH * latest.skin.size() + FEW_TRIANGLES;
        for (int round = 0; round < MOST_TIGHTENINGS; round++) {
            if (latest.skin.size() + latest.contacts.size() > most
                    || !tighten(latest.skin, latest.contacts, suspects)) {
                break;
            }
            latest = attempt(suspects);
            best = latest.contacts.size() < best.contacts.size() ? latest : best;
        }
        return finish(best.skin, best.contacts);
    }

    private Attempt attempt(BitSet suspects) {
        triangulate(suspects);
        Skin smooth = new Skin(faces.stream().map(FaceFaceting::facets).toList(), budget);
        Skin skin = Creases.of(
                smooth, sampled::sideOf, sampled.corners(), sampled.accuracy().finest(), everDented, budget);
        // A dent comes and goes with the neighbour's facets.
        suspects.or(everDented);
        List<SkinContacts.Contact> contacts = SkinContacts.of(skin, suspects, budget);
        return new Attempt(skin, contacts);
    }

    /** Triangulates some faces, and adds to them all others whose edges change meanwhile. */
    private void triangulate(BitSet changed) {
        BitSet due = (BitSet) changed.clone();
        for (int round = 0; round < MOST_ROUNDS && !due.isEmpty(); round++) {
            due = split(due, FaceFaceting::inspectRim);
            changed.or(due);
        }
        due = (BitSet) changed.clone();
        for (int round = 0; !due.isEmpty(); round++) {
            boolean mayAsk = round < MOST_ROUNDS;
            due = split(due, face -> face.triangulate(mayAsk));
            changed.or(due);
        }
    }

    /** Does a step on some faces, makes the splits that they ask for, and returns the faces that those change. */
    private BitSet split(BitSet due, Function<FaceFaceting, List<Chord.Split>> step) {
        List<FaceFaceting> chosen = due.stream().mapToObj(faces::get).toList();
        Map<SampledEdge, List<Chord.Split>> splits =
                Forks.map(chosen, face -> BadFace.naming(face.face(), () -> step.apply(face)), budget).stream()
                        .flatMap(List::stream)
                        .collect(Collectors.groupingBy(split -> split.chord().edge()));
        budget.checkFaces(splits.values().stream()
                .flatMap(List::stream)
                .mapToDouble(Chord.Split::pieces)
                .sum());
        splits.forEach(SampledEdge::split);
        BitSet changed = new BitSet();
        for (int face = 0; face < faces.size() && !splits.isEmpty(); face++) {
            changed.set(face, faces.get(face).uses(splits.keySet()));
        }
        return changed;
    }

    /** Makes the faces in contact the suspects. Returns whether finer facets may part any of them. */
    private boolean tighten(Skin skin, List<SkinContacts.Contact> contacts, BitSet suspects) {
        suspects.clear();
        Set<Long> crossing = contacts.stream()
                .filter(contact -> trulyCross(skin, contact))
                .map(contact -> owners(skin, contact))
                .collect(Collectors.toSet());
        Int2DoubleMap tolerances = new Int2DoubleRBTreeMap();
        for (SkinContacts.Contact contact : contacts) {
            double slack = Math.max(skin.slack(contact.one()), skin.slack(contact.other()));
            boolean mayPart = slack > leastUsefulSlack(skin, contact) && !crossing.contains(owners(skin, contact));
            for (int t : IntList.of(contact.one(), contact.other())) {
                suspects.set(skin.owner(t));
                if (mayPart) {
                    tolerances.mergeDouble(t, TIGHTER * slack, Math::min);
                }
            }
        }
        tolerances.forEach((t, tolerance) -> faces.get(skin.owner(t)).tighten(skin.bounds(t), tolerance));
        return !tolerances.isEmpty();
    }

    /** Facets that are well nearer to their surfaces than the edges are gain nothing from being finer. */
    private double leastUsefulSlack(Skin skin, SkinContacts.Contact contact) {
        double gap = skin.facets(skin.owner(contact.one())).gap()
                + skin.facets(skin.owner(contact.other())).gap();
        return sampled.accuracy().finest()
                + TIGHTER * Math.min(gap, sampled.accuracy().tolerance());
    }

    private static boolean trulyCross(Skin skin, SkinContacts.Contact contact) {
        double doubt = IntStream.of(contact.one(), contact.other())
                        .mapToObj(t -> skin.facets(skin.owner(t)))
                        .mapToDouble(FaceFacets::deviation)
                        .sum()
                + skin.slack(contact.one())
                + skin.slack(contact.other());
        return skin.penetration(contact.one(), contact.other()) > TRULY_CROSSING * doubt;
    }

    private static long owners(Skin skin, SkinContacts.Contact contact) {
        int one = skin.owner(contact.one());
        int other = skin.owner(contact.other());
        return Ranking.pair(Math.min(one, other), Math.max(one, other));
    }

    private FacetedSolid finish(Skin skin, List<SkinContacts.Contact> contacts) {
        List<Side> sides = sides(skin);
        SkinBody maker = new SkinBody(
                skin,
                sides,
                solid.shells().isEmpty() ? 0 : solid.shells().get(0).size(),
                budget);
        Optional<SidedBody> plain = contacts.isEmpty() ? maker.plain() : Optional.empty();
        SidedBody body = plain.orElseGet(() -> maker.untangled(contacts));
        if (plain.isEmpty()) {
            checkOverlap(body, maker.volume(), skin, contacts);
        }

        CurvedBody stored = CurvedBody.of(body, budget);
        List<String> names = sides.stream().map(Side::name).toList();
        return new FacetedSolid(
                stored,
                names,
                stored.facets().isEmpty()
                        ? List.of("solid #" + solid.entity() + " encloses no volume, and so is empty")
                        : Stream.concat(lostFaces(stored, names).stream(), inaccuracy(skin).stream())
                                .toList());
    }

    private Optional<String> lostFaces(CurvedBody body, List<String> names) {
        Set<String> kept = body.sides().stream().map(Side::name).collect(Collectors.toSet());
        List<Long> lost = IntStream.range(0, faces.size())
                .filter(face -> !kept.contains(names.get(face)))
                .mapToObj(face -> faces.get(face).face().entity())
                .toList();
        String more = lost.size() > 1 ? " and " + (lost.size() - 1) + " more" : "";
        return lost.stream()
                .findFirst()
                .map(first -> "no facets are left for face #" + first + more
                        + ": each is too thin, or merged with a face that it meets");
    }

    private Optional<String> inaccuracy(Skin skin) {
        int worst = Collections.max(
                IntStream.range(0, faces.size()).boxed().toList(),
                Comparator.comparingDouble(face -> skin.facets(face).deviation()));
        FaceFacets facets = skin.facets(worst);
        double tolerance = sampled.accuracy().tolerance();
        return facets.deviation() <= WORTH_A_WARNING * tolerance
                ? Optional.empty()
                : Optional.of("the facets of face #" + faces.get(worst).face().entity() + " are up to "
                        + BadFace.millimetres(facets.deviation()) + " from its surface"
                        + (facets.gap() > tolerance ? ", since its edges lie off that surface" : ""));
    }

    /** The side of each face. */
    private List<Side> sides(Skin skin) {
        Side[] sides = new Side[faces.size()];
        IntStream.range(0, faces.size())
                .boxed()
                .collect(Collectors.groupingBy(sampled::sideOf))
                .forEach((first, own) -> {
                    Side side = new Side(
                            "face" + (first + 1),
                            faces.get(first).surface(),
                            own.stream()
                                    .mapToDouble(face -> skin.facets(face).deviation())
                                    .max()
                                    .orElse(0),
                            null,
                            own.stream().flatMap(sampled::storedEdges).toList());
                    own.forEach(face -> sides[face] = side);
                });
        return List.of(sides);
    }

    /** Untangling mends what inaccuracy has tangled. If it changes more than that, the solid itself is at fault. */
    private void checkOverlap(SidedBody body, double meant, Skin skin, List<SkinContacts.Contact> contacts) {
        V3 middle = V3.centreOf(body.body().bounds());
        double volume = 0;
        double area = 0;
        for (Face face : body.body().faces()) {
            double own = Sheets.area(face);
            area += own;
            volume += own
                    * V3.normalOf(face.plane()).dot(V3.of(face.edges().from(0)).minus(middle))
                    / 3;
        }
        if (Math.abs(volume - meant)
                <= MOST_OVERLAP * volume + sampled.accuracy().tolerance() * area) {
            return;
        } else if (contacts.isEmpty()) {
            throw new HsmsException(
                    HsmsException.Kind.INVALID,
                    "solid #" + solid.entity() + " has a shell within its material that is not a void");
        }
        SkinContacts.Contact contact = contacts.get(contacts.size() / 2);
        throw BadFace.refusal(
                faces.get(skin.owner(contact.one())).face(),
                "the solid passes through itself, here and at face #"
                        + faces.get(skin.owner(contact.other())).face().entity());
    }
}
