package org.hsms.gateway.cli;

import java.io.IOException;
import org.hsms.core.check.Names;
import org.hsms.gateway.auth.Revocation;
import org.hsms.gateway.auth.Secret;
import org.hsms.gateway.auth.Tokens;
import org.hsms.journal.log.Store;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "revoke",
        description = "End a token, or all the tokens that a name has been given, and close their sockets.")
final class RevokeCommand extends Subcommand {
    @Parameters(paramLabel = "NAME|TOKEN")
    String which = "";

    @Mixin
    DataOption data = new DataOption();

    @Override
    public Integer call() throws IOException {
        try (Store store = data.existingStore()) {
            boolean isToken = which.matches("eyJ[\\w-]+\\.[\\w-]+\\.[\\w-]+");
            Revocation revocation = isToken
                    ? Revocation.of(new Tokens(Secret.of(data.folder)).read(which))
                    : Revocation.ofName(Names.check(which, "NAME"), null);
            store.revoke(revocation.text());
            out().println("revoked " + (isToken ? "one token of " : "every token so far of ") + revocation.name());
        }
        return 0;
    }
}
