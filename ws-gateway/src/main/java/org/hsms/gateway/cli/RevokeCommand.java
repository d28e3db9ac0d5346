package org.hsms.gateway.cli;

import java.io.IOException;
import java.util.Optional;
import org.hsms.core.check.Names;
import org.hsms.gateway.auth.Revocation;
import org.hsms.gateway.auth.Secret;
import org.hsms.gateway.auth.Tokens;
import org.hsms.journal.log.Store;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "revoke",
        description = "End a token, or all the tokens that a name has been given, with the tokens that those made.")
final class RevokeCommand extends Subcommand {
    @Parameters(paramLabel = "NAME|TOKEN")
    String which = "";

    @Option(names = "--model", paramLabel = "M", description = "Shut the name out of this model alone.")
    @Nullable
    String model;

    @Mixin
    DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException {
        try (Store store = data.existingStore()) {
            boolean isToken = which.matches("eyJ[\\w-]+\\.[\\w-]+\\.[\\w-]+");
            if (isToken && model != null) {
                throw badUsage("--model goes with a NAME");
            }
            Revocation revocation = isToken
                    ? Revocation.of(new Tokens(Secret.of(data.folder)).read(which))
                    : Revocation.ofName(
                            Names.check(which, "NAME"),
                            Optional.ofNullable(model).map(name -> Names.check(name, "--model")),
                            true);
            store.revoke(revocation.text());
            out().println("revoked " + (isToken ? "one token of " : "every token so far of ") + revocation.name()
                    + (model == null ? "" : ", for the model " + model));
        }
        return 0;
    }
}
