package org.hsms.gateway.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.hazelcast.cluster.Member;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.Collectors;
import org.hsms.core.check.Sha256;

/**
 * Gives each model to the member whose address hashes highest with the model's name. All who see the same members
 * agree, only the models of a member that comes or goes move, and a restarted one gets back those that its cache knows.
 */
record RendezvousHash(Set<Member> members) {
    Member first(String model) {
        return Collections.max(
                members,
                Comparator.comparingLong(member -> ByteBuffer.wrap(
                                Sha256.start().digest((addressOf(member) + "/" + model).getBytes(UTF_8)))
                        .getLong()));
    }

    private static String addressOf(Member member) {
        return member.getAddress().getHost() + ":" + member.getAddress().getPort();
    }

    @Override
    public String toString() {
        return members.stream().map(RendezvousHash::addressOf).sorted().collect(Collectors.joining(", "));
    }
}
