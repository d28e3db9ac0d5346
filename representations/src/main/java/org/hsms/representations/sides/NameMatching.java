package org.hsms.representations.sides;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.Faceting;

/**
 * Carries the names of a feature's sides over to its next shape: first to what is unchanged, then to what plays the
 * same role. Anything else gets a name that nothing had, so what stood on a side that is gone breaks and never jumps.
 */
public final class NameMatching {
    /** The sides of a primitive with more faces are not matched one by one. */
    private static final int MOST_FACES = 20_000;

    /** How many names of what has gone are kept for its return. */
    private static final int MOST_RETIRED = 256;

    private NameMatching() {}

    /** The keys that {@code after} should have in place of its own. */
    public static SideKeys keys(NamedShape before, NamedShape after, Faceting faceting, Budget budget) {
        List<OperandOutline> old = OperandOutline.of(before, faceting, budget);
        List<OperandOutline> fresh = OperandOutline.of(after, faceting, budget);
        Correspondence<OperandOutline> pairing = pairOperands(old, fresh, budget);
        SideKeys keys = before.keys();
        Map<String, SideKeys.Operand> operands = new HashMap<>();
        Map<String, SideKeys.Operand> retiring = new TreeMap<>();
        for (OperandOutline one : old) {
            SideKeys.Operand names = keys.at(one.leaf.path());
            Optional<OperandOutline> next = pairing.partnerOf(one);
            next.flatMap(partner -> carried(names, one, partner, budget))
                    .ifPresentOrElse(
                            carried -> operands.put(next.orElseThrow().leaf.path(), carried),
                            () -> retiring.put(one.fingerprint(), names));
        }
        Map<String, SideKeys.Operand> retired = new HashMap<>(keys.retired());
        Set<String> taken =
                old.stream().map(one -> keys.at(one.leaf.path()).key()).collect(Collectors.toCollection(HashSet::new));
        for (OperandOutline one : fresh) {
            operands.computeIfAbsent(one.leaf.path(), path -> {
                String fingerprint = one.fingerprint();
                return Optional.ofNullable(retired.remove(fingerprint))
                        .filter(back -> taken.add(back.key()))
                        .orElseGet(() -> SideKeys.Operand.unchanged(unused(path, fingerprint, taken)));
            });
        }
        operands.entrySet().removeIf(entry -> entry.getValue().equals(SideKeys.Operand.unchanged(entry.getKey())));
        return new SideKeys(operands, newest(retiring, retired), keys.released());
    }

    private static Correspondence<OperandOutline> pairOperands(
            List<OperandOutline> old, List<OperandOutline> fresh, Budget budget) {
        Correspondence<OperandOutline> pairing = new Correspondence<>(old, fresh, budget);
        if (old.size() == 1 && fresh.size() == 1) {
            pairing.pair(old.get(0), fresh.get(0));
            return pairing;
        }
        for (Correspondence.Group<OperandOutline> twins :
                pairing.groups(one -> List.of(one.leaf.shape(), one.kind(), one.innerPlacement()))) {
            IntStream.range(0, Math.min(twins.before().size(), twins.after().size()))
                    .forEach(i ->
                            pairing.pair(twins.before().get(i), twins.after().get(i)));
        }
        Function<OperandOutline, double[]> place = one -> Fingerprints.corners(one.innerBox());
        pairing.byKey(
                pairing.all(),
                one -> List.of(one.kind(), one.curves),
                (one, other) -> !one.curves.names().isEmpty());
        pairing.byKey(OperandOutline::extent);
        pairing.byKey(one -> List.of(one.kind(), one.innerPlacement()));
        pairing.byKey(one -> List.of(one.kind(), one.leaf.shape()));
        pairing.allByKey(
                one -> List.of(one.kind(), one.leaf.path()), trial -> trial.keepsOrder(OperandOutline::kind, place));
        BiPredicate<OperandOutline, OperandOutline> overlap =
                (one, other) -> one.innerBox().meets(other.innerBox());
        pairing.groups(OperandOutline::kind)
                .forEach(alike -> pairing.byNearness(
                        alike,
                        place,
                        overlap.or((one, other) ->
                                alike.before().size() == alike.after().size())));
        pairing.groups(one -> one.leaf.isSubtracted()).forEach(rest -> pairing.byNearness(rest, place, overlap));
        return pairing;
    }

    private static Optional<SideKeys.Operand> carried(
            SideKeys.Operand names, OperandOutline old, OperandOutline fresh, Budget budget) {
        if (Structure.isShared(old.leaf.shape(), fresh.leaf.shape())) {
            return Optional.of(names);
        }
        return Math.max(old.faces(), fresh.faces()) > MOST_FACES
                ? Optional.empty()
                : Optional.of(matched(names, old, fresh, budget));
    }

    private static SideKeys.Operand matched(
            SideKeys.Operand names, OperandOutline old, OperandOutline fresh, Budget budget) {
        // The same solid may be written along other axes. Else sides follow their primitive wherever it is placed.
        boolean isPlaced = !old.wholePlacement().equals(fresh.wholePlacement())
                && old.extent().equals(fresh.extent());
        boolean isMeridian = !isPlaced && old.isTurnedAboutZ() && fresh.isTurnedAboutZ();
        List<SideOutline> before = old.sides(isPlaced, isMeridian);
        List<SideOutline> after = fresh.sides(isPlaced, isMeridian);
        Correspondence<SideOutline> pairing = new Correspondence<>(before, after, budget);
        CurveNames.pair(pairing, old.curves, fresh.curves);
        SideMatching.complete(pairing);
        UnaryOperator<String> lasting = names.renaming();
        Map<String, String> sides = new HashMap<>();
        Map<String, String> retiring = new TreeMap<>();
        Set<String> taken = new HashSet<>();
        for (SideOutline side : before) {
            String name = lasting.apply(side.name);
            taken.add(name);
            pairing.partnerOf(side)
                    .ifPresentOrElse(
                            partner -> sides.put(partner.name, name), () -> retiring.put(fingerprint(old, side), name));
        }
        Map<String, String> retired = new HashMap<>(names.retired());
        for (SideOutline side : after) {
            sides.computeIfAbsent(
                    side.name,
                    own -> Optional.ofNullable(retired.remove(fingerprint(fresh, side)))
                            .filter(taken::add)
                            .orElseGet(() -> unused(own, fingerprint(fresh, side), taken)));
        }
        sides.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()));
        return new SideKeys.Operand(names.key(), sides, newest(retiring, retired));
    }

    private static String fingerprint(OperandOutline operand, SideOutline side) {
        return Fingerprints.of(operand.hasFixedRoles() ? operand.structure() + " " + side.name : side.fingerprint());
    }

    /** It follows from what the thing is, so two forks give one name only to one thing. */
    private static String unused(String own, String fingerprint, Set<String> taken) {
        String name = own + "~" + fingerprint;
        while (!taken.add(name)) {
            name = own + "~" + Fingerprints.of(name);
        }
        return name;
    }

    private static <T> Map<String, T> newest(Map<String, T> now, Map<String, T> earlier) {
        return Stream.concat(now.entrySet().stream(), new TreeMap<>(earlier).entrySet().stream())
                .limit(MOST_RETIRED)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, (first, second) -> first));
    }
}
