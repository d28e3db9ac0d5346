package org.hsms.gateway.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import org.hsms.journal.log.FileStore;
import org.hsms.journal.log.FolderLock;
import org.hsms.journal.postgres.Migration;
import org.hsms.journal.postgres.PostgresStore;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "migrate",
        description =
                "Copy a data folder's journals into PostgreSQL, with every hash unchanged. Stop its server first.")
final class MigrateCommand extends Subcommand {
    @Mixin
    DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException {
        if (data.database == null) {
            throw badUsage("migrate needs --postgres");
        }
        if (!Files.isDirectory(data.folder.resolve("journal"))) {
            throw new NoSuchFileException(data.folder.resolve("journal").toString());
        }
        try (FolderLock unused = FolderLock.take(data.folder);
                PostgresStore database = PostgresStore.open(DataOption.address(data.database))) {
            return new Migration(new FileStore(data.folder), database, out()::println).run() ? 0 : Main.FAILED;
        }
    }
}
