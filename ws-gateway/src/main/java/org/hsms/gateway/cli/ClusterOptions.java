package org.hsms.gateway.cli;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hsms.gateway.auth.Secret;
import org.hsms.gateway.cluster.Membership;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What makes a server one node of several. */
final class ClusterOptions {
    @Option(
            names = "--cluster",
            paramLabel = "HOST:PORT",
            converter = Endpoint.class,
            description = "Be a node, and listen here for the others. It needs --postgres and HSMS_SECRET.")
    @Nullable
    InetSocketAddress address;

    @Option(
            names = "--join",
            paramLabel = "HOST:PORT",
            split = ",",
            converter = Endpoint.class,
            description = "The --cluster addresses of other nodes.")
    List<InetSocketAddress> seeds = new ArrayList<>();

    @Option(
            names = "--bus-port",
            paramLabel = "N",
            description = "The port on which a node takes forwarded calls (default: a free one).")
    int busPort;

    /** The host is not looked up, since another node's name may not exist yet. */
    static final class Endpoint implements CommandLine.ITypeConverter<InetSocketAddress> {
        private static final Pattern FORM = Pattern.compile("\\s*(?:\\[(.+)]|([\\w.-]+)):([1-9][0-9]{0,4})\\s*");

        @Override
        public InetSocketAddress convert(String text) {
            Matcher parts = FORM.matcher(text);
            if (!parts.matches() || Integer.parseInt(parts.group(3)) > ServeCommand.HIGHEST_PORT) {
                throw new CommandLine.TypeConversionException(
                        "'" + text + "' is not a host and a port, such as 10.0.0.5:5701");
            }
            return InetSocketAddress.createUnresolved(
                    Objects.requireNonNullElse(parts.group(1), parts.group(2)), Integer.parseInt(parts.group(3)));
        }
    }

    Optional<Membership> membership(Subcommand command, DataOption data) {
        if (address == null) {
            if (!seeds.isEmpty() || busPort != 0) {
                throw command.badUsage("--join and --bus-port need --cluster");
            }
            return Optional.empty();
        }
        String secret = System.getenv().getOrDefault(Secret.VARIABLE, "");
        if (data.database == null || secret.isEmpty()) {
            throw command.badUsage("--cluster needs --postgres, and the same " + Secret.VARIABLE + " on every node");
        }
        InetSocketAddress own = new InetSocketAddress(address.getHostString(), address.getPort());
        if (own.isUnresolved() || own.getAddress().isAnyLocalAddress()) {
            throw command.badUsage("--cluster needs the one address at which the other nodes reach this one");
        }
        if (busPort < 0 || busPort > ServeCommand.HIGHEST_PORT) {
            throw command.badUsage("--bus-port must be from 0 to " + ServeCommand.HIGHEST_PORT);
        }
        return Optional.of(new Membership(own, busPort, seeds, secret));
    }
}
