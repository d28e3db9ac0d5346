package org.hsms.gateway.cluster;

import java.util.List;
import java.util.function.Consumer;

/** State that each node has a share of, and all nodes show. None of its methods may block. */
public interface Gossip {
    /** From now on, each change of this node's share goes to {@code others}. */
    void spread(Consumer<String> others);

    /** This node's share, as changes from nothing. No change has a line break. */
    List<String> own();

    void hear(String node, String change);

    void forget(String node);
}
