/**
 * Internal. Finds the node that owns a model, and carries work to it. Hazelcast says who the members are, and the
 * Vert.x event bus joins them. Ownership only saves work: the database's key keeps a history whole, whoever writes.
 */
@NullMarked
package org.hsms.gateway.cluster;

import org.jspecify.annotations.NullMarked;
