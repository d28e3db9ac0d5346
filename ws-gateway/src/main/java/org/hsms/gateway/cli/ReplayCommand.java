package org.hsms.gateway.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Solid;
import org.hsms.consistency.query.ModelQueries;
import org.hsms.core.model.Export;
import org.hsms.core.run.Budget;
import org.hsms.gateway.json.Json;
import org.hsms.journal.history.HistoryView;
import org.hsms.journal.history.JournalHead;
import org.hsms.representations.formats.out.ExportedAssembly;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "replay", description = "Rebuild a model's solids from its Euler operators alone.", sortOptions = false)
final class ReplayCommand extends Subcommand {
    @Parameters(paramLabel = "MODEL")
    String model = "";

    @Option(names = "--to", paramLabel = "REVISION", description = "Stop after this revision (default: the last).")
    @Nullable
    Long to;

    @Option(names = "--solid", paramLabel = "NAME", description = "Only this solid.")
    @Nullable
    String solid;

    @Option(names = "--json", description = "Print one line of JSON for each solid.")
    boolean json;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException {
        long start = System.nanoTime();
        Model replayed = data.read(model, log -> {
            JournalHead head = JournalHead.read(model, log, to == null || to < 0 ? Long.MAX_VALUE : to);
            HistoryView.existing(to == null ? 0 : to, head.revision(), "--to");
            return head.model();
        });
        double millis = (System.nanoTime() - start) / 1e6;
        List<String> names =
                solid == null ? replayed.solids().stream().map(Solid::name).toList() : List.of(solid);
        Optional<Export> export = output.export(this);
        if (export.isPresent()
                && names.size() != 1
                && !ExportedAssembly.fits(export.get().format())) {
            throw badUsage("this format takes one solid, and the model has " + names + "; --solid picks one");
        }
        for (String name : names) {
            Solid found = replayed.solid(name, "--solid");
            Report report = Report.of(found.boundary(), millis, Budget.unlimited());
            out().println(json ? Json.write(report.json("solid", name)) : report.text(name));
        }
        if (export.isPresent()) {
            ModelQueries queries = new ModelQueries(replayed, 0);
            Function<Budget, Export.Written> writing = names.size() == 1
                    ? queries.writing(names.get(0), export.get())
                    : queries.writingAll(model, export.get());
            output.write(writing.apply(Budget.unlimited())).forEach(err()::println);
        }
        return 0;
    }
}
