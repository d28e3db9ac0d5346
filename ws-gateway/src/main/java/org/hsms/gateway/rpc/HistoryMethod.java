package org.hsms.gateway.rpc;

import static org.hsms.core.annotation.Field.Notation.CAPPED;
import static org.hsms.gateway.rpc.Needs.Right.EDITOR;
import static org.hsms.gateway.rpc.Needs.Right.EDITOR_OF_ALL;
import static org.hsms.gateway.rpc.Needs.Right.VIEWER;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;
import org.hsms.core.model.Blame;
import org.hsms.core.model.Difference;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Filter;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Merge;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Request;
import org.hsms.core.vocabulary.Checker;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.json.EntryJson;
import org.hsms.gateway.json.Json;
import org.hsms.journal.Workspace;
import org.hsms.journal.live.Failures;

/** A method that reads a history, or goes back or across in it. */
sealed interface HistoryMethod<R> extends Method<R> {
    /** The result of an undo or a redo. */
    record Reverted(long revision, boolean skipped) {
        static Reverted of(Entry entry) {
            return new Reverted(entry.revision(), entry.skipped());
        }
    }

    @Word(name = "undo", help = "Takes back the caller's last change.")
    @Needs(EDITOR)
    record Undo(
            String model,
            Optional<String> key,
            @Field(otherwise = "false") boolean skip) implements HistoryMethod<Reverted> {
        @Override
        public CompletableFuture<Reverted> run(Call call) {
            Request keyed = call.request(key);
            return call.workspace().undo(model, skip ? keyed.withSkip() : keyed).thenApply(Reverted::of);
        }
    }

    @Word(name = "redo", help = "Takes back the caller's last undo.")
    @Needs(EDITOR)
    record Redo(
            String model,
            Optional<String> key,
            @Field(otherwise = "false") boolean skip) implements HistoryMethod<Reverted> {
        @Override
        public CompletableFuture<Reverted> run(Call call) {
            Request keyed = call.request(key);
            return call.workspace().redo(model, skip ? keyed.withSkip() : keyed).thenApply(Reverted::of);
        }
    }

    @Word(name = "restore", help = "Makes a new revision that equals an old one.")
    @Needs(EDITOR)
    record Restore(String model, RevisionRef revision, Optional<String> key) implements HistoryMethod<AtRevision> {
        @Override
        public CompletableFuture<AtRevision> run(Call call) {
            Request request = call.request(key);
            return call.at(Optional.of(revision), at -> call.workspace().restore(model, request, at.orElseThrow()))
                    .thenApply(AtRevision::of);
        }
    }

    @Word(name = "history", help = "Gives a page of entries, oldest first.")
    @Needs(VIEWER)
    record History(
            String model,
            @Field(otherwise = "0") long after,
            @Field(otherwise = "1000", notation = CAPPED) int limit,
            @Field(otherwise = "[]") List<EntryJson.Extra> with,
            Optional<String> author,
            Optional<String> solid,
            Optional<Instant> since,
            Optional<Instant> until)
            implements HistoryMethod<History.Page> {
        private static final int MOST_DRAWN = 20;

        record Page(List<Json.Raw<EntryJson.Shown>> entries) {}

        @Override
        public CompletableFuture<Page> run(Call call) {

            EntryJson json = EntryJson.of(model, with, call.backend().messageBytes());
            int most = json.withMesh() ? Math.min(MOST_DRAWN, limit) : limit;
            Filter filter = new Filter(author, solid, since, until);
            return Call.then(
                            call.workspace().history(model, after, most, filter),
                            entries -> json.drawPage(entries, call.workspace()))
                    .thenApply(Page::new);
        }
    }

    @Word(name = "version.name", help = "Names a revision.")
    @Needs(EDITOR)
    record NameVersion(String model, String name, Optional<RevisionRef> revision, Optional<String> key)
            implements HistoryMethod<AtRevision> {
        @Override
        public CompletableFuture<AtRevision> run(Call call) {
            return call.at(revision, at -> call.workspace().name(model, call.request(key), name, at))
                    .thenApply(AtRevision::of);
        }
    }

    @Word(name = "version.list", help = "Lists the named revisions.")
    @Needs(VIEWER)
    record ListVersions(String model) implements HistoryMethod<ListVersions.Listing> {
        record Listing(List<Version> versions) {}

        record Version(String name, long revision, String author, Instant time) {}

        @Override
        public CompletableFuture<Listing> run(Call call) {
            return call.workspace()
                    .versions(model)
                    .thenApply(entries -> new Listing(
                            entries.stream().map(ListVersions::version).toList()));
        }

        private static Version version(Entry entry) {
            Entry.Named named = (Entry.Named) entry.detail().orElseThrow();
            return new Version(named.name(), named.revision(), entry.author(), entry.time());
        }
    }

    @Word(name = "model.fork", help = "Makes a model that shares this one's history.")
    @Needs(EDITOR_OF_ALL)
    record Fork(String model, String as, Optional<RevisionRef> revision) implements HistoryMethod<AtRevision> {
        @Override
        public CompletableFuture<AtRevision> run(Call call) {
            return call.at(revision, at -> call.workspace().fork(model, as, at)).thenApply(AtRevision::new);
        }
    }

    @Word(name = "model.merge", help = "Merges another model into this one, feature by feature.")
    @Needs(EDITOR)
    record MergeFrom(
            String model,
            String source,
            Optional<List<Long>> only,
            @Field(otherwise = "[]") List<Merge.Choice> resolve,
            Optional<Merge.Side> otherwise,
            Optional<String> key)
            implements HistoryMethod<AtRevision> {
        @Override
        public CompletableFuture<AtRevision> run(Call call) {
            Merge merge = new Merge(call.viewed(source), only.orElse(List.of()), resolve, otherwise);
            if (only.filter(List::isEmpty).isPresent()) {
                throw HsmsException.invalid("/only", "must not be empty");
            }
            return call.workspace().merge(model, call.request(key), merge).thenApply(AtRevision::of);
        }
    }

    @Word(name = "diff", help = "Compares two revisions.")
    @Needs(VIEWER)
    record Diff(
            String model,
            RevisionRef from,
            Optional<RevisionRef> to,
            Optional<String> other,
            @Field(otherwise = "[]") List<Diff.Extra> with)
            implements HistoryMethod<Diff.Differences> {
        enum Extra {
            MESH
        }

        record Differences(Map<String, Difference> solids) {}

        @Override
        public CompletableFuture<Differences> run(Call call) {
            Workspace workspace = call.workspace();
            String later = call.viewed(other.orElse(model));
            CompletableFuture<OptionalLong> end = RevisionRef.numberOf(to, later, name -> versionsOf(workspace, name));
            boolean withFaces = with.contains(Extra.MESH);
            return call.at(
                            Optional.of(from),
                            first -> Call.then(
                                    end, last -> workspace.diff(model, first.orElseThrow(), later, last, withFaces)))
                    .thenApply(Differences::new);
        }

        /** A refusal of the other model points to the param that names it. */
        private CompletableFuture<List<Entry>> versionsOf(Workspace workspace, String later) {
            return workspace.versions(later).exceptionally(failure -> {
                HsmsException refusal = Failures.explain(later, failure);
                throw other.isPresent() && refusal.path().isPresent()
                        ? new HsmsException(refusal.kind(), "/other", refusal.reason())
                        : refusal;
            });
        }
    }

    @Word(name = "blame", help = "Tells who made a face.")
    @Needs(VIEWER)
    record BlameFace(String model, String solid, Pick face) implements HistoryMethod<Blame> {
        @Override
        public CompletableFuture<Blame> run(Call call) {
            return call.workspace().blame(model, solid, Checker.check(Vocabulary.PICK, face, "/face", Limits.DEFAULT));
        }
    }
}
