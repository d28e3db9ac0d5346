package org.hsms.consistency.query;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsms.consistency.assembly.Assembly;
import org.hsms.consistency.forms.SolidView;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Moves;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Keyframe;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Query;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.index.BoxTree;

/** Keyframed motions, and the clashes along them. It holds views alone, so any thread may use it. */
record Clashes(Assembly assembly, Map<String, SolidView> solids, long revision, Budget budget) {

    private static final int MOST_STEPS = 1000;

    private record Key(double time, V3 shift, V3 turn) {
        static Key of(Keyframe given) {
            return new Key(given.time().doubleValue(), V3.of(given.translate()), V3.of(given.rotate()));
        }
    }

    /** With no tracks there is one frame, of the model as it stands. */
    List<Found.Frame> frames(Map<String, List<Keyframe>> motion, int steps) {
        if (steps < 1 || steps > MOST_STEPS) {
            throw HsmsException.invalid("/steps", "must be from 1 to " + MOST_STEPS);
        }
        Map<String, List<Key>> tracks = new TreeMap<>();
        motion.forEach(
                (name, keys) -> tracks.put(name, keys.stream().map(Key::of).toList()));
        DoubleSummaryStatistics times = tracks.values().stream()
                .flatMap(List::stream)
                .mapToDouble(Key::time)
                .summaryStatistics();
        return tracks.isEmpty()
                ? List.of(frame(0, tracks))
                : IntStream.rangeClosed(0, steps)
                        .mapToObj(step ->
                                frame(times.getMin() + (times.getMax() - times.getMin()) * step / steps, tracks))
                        .toList();
    }

    private Affine move(List<Key> keys, double time, Placement rest) {
        Key before = keys.stream()
                .filter(key -> key.time <= time)
                .reduce((first, later) -> later)
                .orElse(keys.get(0));
        Key after = keys.stream().filter(key -> key.time > time).findFirst().orElse(before);
        double share = after.equals(before) ? 0 : (time - before.time) / (after.time - before.time);
        V3 origin = ApproxAffine.of(Affine.of(rest.entries())).shift();
        Function<V3, Vec3> decimal = v -> Vec3.of(v.x(), v.y(), v.z());
        return Steps.compose(
                List.of(
                        new Step.Translate(decimal.apply(origin.times(-1))),
                        new Step.Rotate(decimal.apply(before.turn.toward(after.turn, share))),
                        new Step.Translate(decimal.apply(origin.plus(before.shift.toward(after.shift, share))))),
                budget);
    }

    private Found.Frame frame(double time, Map<String, List<Key>> tracks) {
        Map<String, SolidView> parts = new TreeMap<>();
        Map<String, Placement> moved = new TreeMap<>();
        BiFunction<String, Placement, Optional<Affine>> motionOf =
                (name, rest) -> Optional.ofNullable(tracks.get(name)).map(keys -> move(keys, time, rest));
        Map<String, ModelState.Member> members = assembly.members();
        Set<String> instanced = members.values().stream()
                .flatMap(member -> member.of().stream())
                .collect(Collectors.toSet());
        solids.forEach((name, view) -> {
            if (!instanced.contains(name)) {
                parts.put(
                        name,
                        motionOf.apply(name, view.placement())
                                .map(by -> view.at(Moves.rounded(view.affine().then(by))))
                                .orElse(view));
            }
        });
        members.forEach((name, member) -> member.of()
                .ifPresent(of -> parts.put(
                        name,
                        requireNonNull(solids.get(of))
                                .at(Moves.rounded(assembly.worldOf(
                                        Optional.of(name),
                                        at -> motionOf.apply(
                                                at,
                                                requireNonNull(members.get(at)).placement())))))));
        if (!tracks.isEmpty()) {
            parts.forEach((name, view) -> {
                if (!view.placement()
                        .equals(
                                members.containsKey(name)
                                        ? assembly.worldOf(name)
                                        : requireNonNull(solids.get(name)).placement())) {
                    moved.put(name, view.placement());
                }
            });
        }
        return new Found.Frame(time, moved, clashes(List.copyOf(parts.entrySet())));
    }

    private List<List<String>> clashes(List<Map.Entry<String, SolidView>> parts) {
        List<Bounds> boxes = parts.stream()
                .map(Map.Entry::getValue)
                .map(view -> view.forms().bounds(budget).isEmpty()
                        ? Bounds.EMPTY
                        : ApproxAffine.of(view.affine()).apply(view.forms().bounds(budget)))
                .map(box -> box.grown(RoundingMargin.of(box)))
                .toList();
        BoxTree tree = new BoxTree(boxes.size(), boxes::get);
        List<List<Map.Entry<String, SolidView>>> pairs = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            budget.checkTime();
            IntArrayList near = new IntArrayList();
            tree.search(boxes.get(i), null, near::add);
            int own = i;
            near.intStream()
                    .filter(other -> other > own)
                    .sorted()
                    .forEach(other -> pairs.add(List.of(parts.get(own), parts.get(other))));
        }
        // Parts that touch along round faces, as an assembly's do, take long to tell from parts that overlap.
        AtomicInteger done = new AtomicInteger();
        List<Boolean> verdicts = Forks.map(
                pairs,
                pair -> {
                    budget.progress(done.getAndIncrement(), pairs.size());
                    return Planner.answer(
                                    Query.of("", new Ask.Interferes("")),
                                    pair.get(0).getValue(),
                                    pair.get(1).getValue(),
                                    revision,
                                    budget)
                            .value();
                },
                budget);
        return IntStream.range(0, pairs.size())
                .filter(verdicts::get)
                .mapToObj(k -> pairs.get(k).stream().map(Map.Entry::getKey).toList())
                .toList();
    }
}
