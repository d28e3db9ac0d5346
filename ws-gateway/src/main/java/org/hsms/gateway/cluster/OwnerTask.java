package org.hsms.gateway.cluster;

import java.util.concurrent.CompletableFuture;

/** Work on a model. Tasks for one model start in the order in which they were sent. */
@FunctionalInterface
public interface OwnerTask {
    CompletableFuture<NodeMessage> run(String model, NodeMessage request);
}
