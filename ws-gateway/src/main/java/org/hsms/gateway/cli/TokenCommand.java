package org.hsms.gateway.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.hsms.core.check.Names;
import org.hsms.gateway.auth.Claims;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.auth.Secret;
import org.hsms.gateway.auth.Tokens;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "token", description = "Print a token that signs a user in.")
final class TokenCommand extends Subcommand {
    @Parameters(paramLabel = "NAME", description = "The author that the user's changes will bear.")
    String name = "";

    @Option(names = "--role", paramLabel = "ROLE", description = "viewer, editor (the default) or owner.")
    Role role = Role.EDITOR;

    @Option(names = "--model", paramLabel = "M", description = "The one model that the token is for (default: all).")
    @Nullable
    String model;

    @Option(
            names = "--expires",
            paramLabel = "TIME",
            converter = Lifetime.class,
            description = "How long it holds, as in 90s, 15m, 12h or 30d (default: for good).")
    @Nullable
    Duration life;

    @Mixin
    FolderOption data = new FolderOption();

    @Override
    public Integer call() throws IOException {
        Claims claims = Claims.granted(
                Names.check(name, "NAME"),
                role,
                model == null ? null : Names.check(model, "--model"),
                Optional.ofNullable(life));
        out().println(new Tokens(Secret.of(data.folder)).issue(claims));
        return 0;
    }
}
