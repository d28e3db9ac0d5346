package org.hsms.gateway.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hazelcast.config.Config;
import com.hazelcast.config.JoinConfig;
import com.hazelcast.config.NetworkConfig;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hsms.core.check.Sha256;

/**
 * How a node finds the others.
 *
 * @param address where it listens for Hazelcast
 * @param busPort where it listens for the event bus, on the same host; 0 picks a free one
 * @param secret nodes with different ones do not join
 */
public record Membership(InetSocketAddress address, int busPort, List<InetSocketAddress> seeds, String secret) {
    /** Names the event-bus address of a member. It is new in each process, and outlasts a merge. */
    static final String NODE = "hsms.node";

    private static final Map<String, String> PROPERTIES = Map.ofEntries(
            Map.entry("hazelcast.phone.home.enabled", "false"),
            Map.entry("hazelcast.socket.bind.any", "false"),
            Map.entry("hazelcast.shutdownhook.enabled", "false"),
            Map.entry("hazelcast.discovery.enabled", "false"),
            Map.entry("hazelcast.health.monitoring.level", "OFF"),
            Map.entry("hazelcast.logging.type", "jdk"),
            Map.entry("hazelcast.partition.count", "13"),
            Map.entry("hazelcast.wait.seconds.before.join", "0"),
            Map.entry("hazelcast.heartbeat.interval.seconds", "1"),
            Map.entry("hazelcast.max.no.heartbeat.seconds", "6"),
            Map.entry("hazelcast.mastership.claim.timeout.seconds", "3"),
            Map.entry("hazelcast.member.list.publish.interval.seconds", "3"),
            Map.entry("hazelcast.merge.first.run.delay.seconds", "2"),
            Map.entry("hazelcast.merge.next.run.delay.seconds", "2"),
            Map.entry("hazelcast.graceful.shutdown.max.wait", "10"));

    String host() {
        return address.getAddress().getHostAddress();
    }

    Config config(String node) {
        Config config = new Config();
        // The name travels in the clear, so it is only a hash of the secret.
        config.setClusterName("hsms-"
                + HexFormat.of().formatHex(Sha256.start().digest(("cluster " + secret).getBytes(UTF_8)), 0, 4));
        PROPERTIES.forEach(config::setProperty);
        config.setProperty("hazelcast.local.localAddress", host());
        config.getMemberAttributeConfig().setAttribute(NODE, node);
        config.getMetricsConfig().setEnabled(false);
        config.getManagementCenterConfig().setDataAccessEnabled(false);
        NetworkConfig network = config.getNetworkConfig()
                .setPort(address.getPort())
                .setPortAutoIncrement(false)
                .setReuseAddress(true);
        JoinConfig join = network.getJoin();
        join.getMulticastConfig().setEnabled(false);
        join.getAutoDetectionConfig().setEnabled(false);
        // With no member listed, Hazelcast would try ports of its own choosing.
        join.getTcpIpConfig()
                .setEnabled(true)
                .setMembers(Stream.concat(Stream.of(address), seeds.stream())
                        .map(Membership::text)
                        .distinct()
                        .toList());
        return config;
    }

    static String text(InetSocketAddress at) {
        String host = at.getHostString();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + at.getPort();
    }

    @Override
    public String toString() {
        return text(address);
    }
}
