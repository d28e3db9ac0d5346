package org.hsms.tests.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Merge;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Request;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Supervisor;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.journal.history.JournalHead;
import org.hsms.journal.history.MergePlan;
import org.hsms.journal.history.Verifier;
import org.hsms.journal.log.Damage;
import org.hsms.journal.log.FileLog;
import org.hsms.journal.log.Frames;
import org.hsms.journal.record.CreationRecord;
import org.junit.jupiter.api.Test;

/**
 * Three users mix every kind of edit with undo, redo, restore, forks and merges. Each call is first refused at every
 * step of its transaction, and after every attempt memory is held against a replay of the journal. The system property
 * {@code simulation.seeds} runs more seeds, and {@code simulation.first} others.
 */
class SimulationTest {
    private static final int SEEDS = Integer.getInteger("simulation.seeds", 12);
    private static final int FIRST_SEED = Integer.getInteger("simulation.first", 1);
    private static final int CALLS = 120;

    /** A call with more steps than this is stopped at the first so many, and then at ever fewer of the rest. */
    private static final int EVERY_STEP_UP_TO = 12;

    private static final List<Request> USERS =
            Stream.of("ana", "ben", "cy").map(Request::by).toList();
    private static final Edit REFUSED = new Edit.Remove("no such solid", null);

    private final Set<String> accepted = new TreeSet<>();
    private final List<Branch> branches = new ArrayList<>();
    private Random random;

    /** Ends the work at one of its checkpoints. */
    private static final class Stopper implements Supervisor {
        final AtomicInteger stepsLeft;

        Stopper(int steps) {
            stepsLeft = new AtomicInteger(steps);
        }

        @Override
        public void checkpoint() {
            if (stepsLeft.decrementAndGet() < 0) {
                throw new HsmsException(HsmsException.Kind.LIMIT, "stopped");
            }
        }
    }

    @Test
    void memoryIsAlwaysWhatTheJournalImplies() throws IOException {
        for (int seed = FIRST_SEED; seed < FIRST_SEED + SEEDS; seed++) {
            try {
                run(seed);
            } catch (RuntimeException | AssertionError | Damage failure) {
                throw new AssertionError("seed " + seed, failure);
            }
        }
        assertEquals(new TreeSet<>(Vocabulary.EDITS.all().keySet()), accepted);
    }

    private void run(long seed) throws IOException {
        random = new Random(seed);
        branches.clear();
        branches.add(new Branch("main", Frames.of(new CreationRecord("ana", Instant.EPOCH, 0.1, "main").encode())));
        for (int call = 0; call < CALLS; call++) {
            step(branches.get(random.nextBoolean() ? 0 : random.nextInt(branches.size())));
        }
        for (Branch branch : branches) {
            Verifier.verify(() -> new FileLog(branch.disk.copy()), false, Map.of(), Budget.unlimited());
        }
    }

    private void step(Branch branch) throws IOException {
        JournalHead head = branch.head;
        Request user = USERS.get(random.nextInt(USERS.size()));
        int roll = random.nextInt(100);
        if (roll < 66) {
            edit(branch, user);
        } else if (roll < 83) {
            Entry.Kind kind = roll < 78 ? Entry.Kind.UNDO : Entry.Kind.REDO;
            Request request = random.nextBoolean() ? user.withSkip() : user;
            Optional<HsmsException> refusal = call(branch, budget -> head.revert(request, kind, budget));
            assertTrue(!request.skip() || refusal.stream().allMatch(why -> why.kind() == HsmsException.Kind.NOT_FOUND));
        } else if (roll < 87) {
            long revision = random.nextLong(head.revision() + 1);
            assertEquals(Optional.empty(), call(branch, budget -> head.restore(user, revision, budget)));
            assertEquals(
                    JournalHead.read("", new FileLog(branch.disk.copy()), revision)
                            .model()
                            .state(0),
                    branch.state());
        } else if (roll < 97) {
            Branch source = branches.get(random.nextInt(branches.size()));
            List<Long> only = roll < 89 ? List.of(1 + random.nextLong(source.head.revision() + 1)) : List.of();
            Optional<Merge.Side> side = Optional.of(random.nextBoolean() ? Merge.Side.OURS : Merge.Side.THEIRS)
                    .filter(any -> random.nextInt(4) > 0);
            Merge merge = new Merge(source.name, only, List.of(), side);
            change(
                    branch,
                    user,
                    budget -> head.merge(user, MergePlan.of(merge, head.view(), source.head.view()), budget));
        } else {
            branches.add(
                    new Branch("fork " + branches.size(), head.records().log().through(head.revision())));
        }
    }

    private void edit(Branch branch, Request user) throws IOException {
        RandomEdits source = new RandomEdits(random, branch.state());
        List<JsonNode> given = Stream.generate(source::next)
                .limit(random.nextInt(4) == 0 ? 3 : 1)
                .toList();
        List<Edit> edits = given.stream().map(Vocabulary.EDIT::read).toList();
        for (int applied = 1; applied <= edits.size(); applied++) {
            List<Edit> spoiled = Stream.concat(edits.stream().limit(applied), Stream.of(REFUSED))
                    .toList();
            assertTrue(attempt(branch, budget -> branch.head.edit(user, spoiled, budget), Supervisor.NONE)
                    .isPresent());
        }
        if (change(branch, user, budget -> branch.head.edit(user, edits, budget))) {
            given.forEach(edit -> accepted.add(edit.get("op").text()));
        }
    }

    /** Makes a change, and now and then takes it back and makes it again. Returns whether it was accepted. */
    private boolean change(Branch branch, Request user, Consumer<Budget> change) throws IOException {
        ModelState before = branch.state();
        boolean isAccepted = call(branch, change).isEmpty();
        ModelState after = branch.state();
        if (!after.equals(before) && random.nextInt(4) == 0) {
            assertEquals(Optional.empty(), call(branch, budget -> branch.head.revert(user, Entry.Kind.UNDO, budget)));
            assertEquals(before, branch.state());
            assertEquals(Optional.empty(), call(branch, budget -> branch.head.revert(user, Entry.Kind.REDO, budget)));
            assertEquals(after, branch.state());
        }
        return isAccepted;
    }

    /** Stops a call at one step after another, then fails its write, and then lets it run. Returns its refusal. */
    private Optional<HsmsException> call(Branch branch, Consumer<Budget> call) throws IOException {
        branch.disk.failsNextWrite = true;
        for (int steps = 0; ; steps += 1 + (steps < EVERY_STEP_UP_TO ? 0 : steps / 2)) {
            Stopper stopper = new Stopper(steps);
            Optional<HsmsException> refusal = attempt(branch, call, stopper);
            if (stopper.stepsLeft.get() >= 0) {
                boolean reachedTheDisk = !branch.disk.failsNextWrite;
                branch.disk.failsNextWrite = false;
                return reachedTheDisk ? attempt(branch, call, Supervisor.NONE) : refusal;
            }
            assertTrue(refusal.isPresent());
        }
    }

    private static Optional<HsmsException> attempt(Branch branch, Consumer<Budget> call, Supervisor supervisor)
            throws IOException {
        long before = branch.head.revision();
        Optional<HsmsException> refusal = Optional.empty();
        Budget budget = new Budget(Limits.DEFAULT, supervisor);
        try {
            call.accept(budget);
        } catch (HsmsException refused) {
            refusal = Optional.of(refused);
        } catch (UncheckedIOException full) {
            refusal = Optional.of(new HsmsException(HsmsException.Kind.UNAVAILABLE, full.getMessage()));
        } finally {
            budget.release();
        }
        assertEquals(refusal.isPresent() ? before : before + 1, branch.head.revision());
        branch.assertMemoryIsTheJournal();
        return refusal;
    }
}
