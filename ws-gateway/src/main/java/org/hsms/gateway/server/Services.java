package org.hsms.gateway.server;

import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.config.MeterFilter;
import io.micrometer.core.instrument.distribution.DistributionStatisticConfig;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hsms.core.model.HsmsException;
import org.hsms.gateway.auth.Access;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.auth.TokenGate;
import org.hsms.gateway.cluster.Cluster;
import org.hsms.gateway.cluster.Nodes;
import org.hsms.gateway.rpc.CallCounter;
import org.hsms.gateway.rpc.ClusterSubscription;
import org.hsms.gateway.rpc.Methods;
import org.hsms.gateway.rpc.NotificationSource;
import org.hsms.gateway.rpc.Presence;
import org.hsms.gateway.rpc.Rpc;
import org.hsms.journal.Workspace;

/** What the routes and connections of one server share. */
record Services(
        Workspace workspace,
        TokenGate gate,
        Presence presence,
        Nodes nodes,
        NotificationSource notifications,
        Rpc rpc,
        CallCounter callCounter,
        PrometheusMeterRegistry meters,
        Set<Connection> connections,
        Settings settings) {
    private static final double[] CALL_BUCKET_NANOS = {5e6, 2e7, 1e8, 1e9, 1e10};

    static Services of(Workspace workspace, TokenGate gate, Optional<Cluster> cluster, Settings settings) {
        PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
        meters.config().meterFilter(new MeterFilter() {
            @Override
            public DistributionStatisticConfig configure(Meter.Id id, DistributionStatisticConfig config) {
                return id.getType() != Meter.Type.TIMER
                        ? config
                        : DistributionStatisticConfig.builder()
                                .serviceLevelObjectives(CALL_BUCKET_NANOS)
                                .build()
                                .merge(config);
            }
        });
        new JvmMemoryMetrics().bindTo(meters);
        Presence presence = new Presence();
        CallCounter callCounter = new CallCounter(meters);
        Nodes nodes = callCounter.counting(cluster.isPresent() ? cluster.get() : Nodes.ALONE);
        NotificationSource local = NotificationSource.of(workspace);
        cluster.ifPresent(joined -> meters.gauge("hsms.nodes", joined, Cluster::size));
        Methods methods = new Methods(workspace, gate, presence, nodes, settings.limits(), settings.messageBytes());
        Set<Connection> connections = ConcurrentHashMap.newKeySet();
        meters.gaugeCollectionSize("hsms.sockets", List.of(), connections);
        return new Services(
                workspace,
                gate,
                presence,
                nodes,
                cluster.map(joined -> ClusterSubscription.across(joined, local)).orElse(local),
                new Rpc(methods, callCounter, settings.limits(), settings.unanswered()),
                callCounter,
                meters,
                connections,
                settings);
    }

    Access access(RoutingContext context) {
        String bearer = "Bearer ";
        String header = context.request().getHeader(HttpHeaders.AUTHORIZATION);
        if (header == null || !header.regionMatches(true, 0, bearer, 0, bearer.length())) {
            throw new HsmsException(HsmsException.Kind.UNAUTHORIZED, "send the header Authorization: Bearer TOKEN");
        }
        return gate.admit(header.substring(bearer.length()).strip());
    }

    /** The model in the request's path, if the caller has this role in it. */
    String model(RoutingContext context, Role needed) {
        String model = context.pathParam("model");
        access(context).require(needed, model);
        return model;
    }
}
