package org.hsms.gateway.cli;

import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Filter;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.json.EntryJson;
import org.hsms.gateway.json.Json;
import org.hsms.journal.record.Revision;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "history", description = "Print who changed what, and when.", sortOptions = false)
final class HistoryCommand extends Subcommand {
    private static final int EDITS_SHOWN = 4;
    private static final int HASH_SHOWN = 12;

    @Parameters(paramLabel = "MODEL")
    String model = "";

    @Option(names = "--author", paramLabel = "NAME")
    @Nullable
    String author;

    @Option(names = "--solid", paramLabel = "NAME")
    @Nullable
    String solid;

    @Option(
            names = "--since",
            paramLabel = "TIME",
            description = "A date or a time, as in 2026-01-31 or 2026-01-31T12:00:00Z.")
    @Nullable
    String since;

    @Option(names = "--until", paramLabel = "TIME")
    @Nullable
    String until;

    @Option(names = "--json", description = "Print each entry as a line of JSON, with its whole hash.")
    boolean json;

    @Option(names = "--euler", description = "The same, with its Euler operators.")
    boolean euler;

    @Mixin
    DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException {
        Filter filter = new Filter(
                Optional.ofNullable(author),
                Optional.ofNullable(solid),
                Optional.ofNullable(since).map(text -> JsonNode.time(text, "--since")),
                Optional.ofNullable(until).map(text -> JsonNode.time(text, "--until")));
        data.read(
                model,
                log -> log.scan((number, frame) -> {
                    if (number > 0) {
                        print(Revision.decode(number, frame.payload()).toEntry(frame.hexHash()), filter);
                    }
                }));
        return 0;
    }

    private void print(Entry entry, Filter filter) {
        if (filter.test(entry)) {
            out().println(json || euler ? EntryJson.whole(new EntryJson.Drawn(entry), euler) : line(entry));
        }
    }

    private static String line(Entry entry) {
        String hash = entry.hash().substring(0, HASH_SHOWN);
        Instant time = entry.time().truncatedTo(ChronoUnit.SECONDS);
        String author = entry.author()
                + entry.invitedBy().map(name -> " (invited by " + name + ")").orElse("");
        return String.format(Locale.ROOT, "%6d  %s  %s  %s: %s", entry.revision(), hash, time, author, summary(entry));
    }

    private static String summary(Entry entry) {
        Entry.Detail detail = entry.detail().orElse(null);
        if (detail instanceof Entry.Restored restored) {
            return "restore revision " + restored.revision();
        } else if (detail instanceof Entry.Merged merged) {
            return "merge " + (merged.only().isEmpty() ? "" : "revisions " + merged.only() + " of ") + merged.source();
        } else if (detail instanceof Entry.Named named) {
            return "name revision " + named.revision() + " \"" + named.name() + "\"";
        } else if (entry.reverts() != 0) {
            return Json.name(entry.kind()) + " revision " + entry.reverts() + (entry.skipped() ? " (skipped)" : "");
        }
        int more = entry.edits().size() - EDITS_SHOWN;
        return entry.edits().stream()
                        .limit(EDITS_SHOWN)
                        .map(HistoryCommand::describe)
                        .collect(Collectors.joining(", "))
                + (more > 0 ? ", and " + more + " more" : "");
    }

    /** A definition has a name where another edit has a solid. */
    private static String describe(Edit edit) {
        JsonNode json = JsonNode.root(Vocabulary.EDIT.write(edit));
        String subject = edit.solid().isEmpty()
                ? json.optional("name").map(JsonNode::text).orElse("")
                : edit.solid();
        return json.get(Vocabulary.EDITS.tag()).text() + " " + subject
                + edit.featureId().map(id -> "/" + id).orElse("");
    }
}
