package org.hsms.gateway.rpc;

import java.util.concurrent.CompletableFuture;
import org.hsms.core.annotation.Word;
import org.hsms.core.model.Entry;

/**
 * A call of one method, whose result is an {@code R}. Each method is one record: its {@link Word} is the method's name,
 * its components are the params, and its {@link Needs} says who may call it. Reading, OpenRPC and the shell's help all
 * follow from that record.
 */
sealed interface Method<R> permits SessionMethod, ModelMethod, HistoryMethod, QueryMethod {
    CompletableFuture<R> run(Call call);

    /** The result of a method that has nothing to tell. */
    record Done() {}

    /** The revision that a method made, or at which it began. */
    record AtRevision(long revision) {
        static AtRevision of(Entry entry) {
            return new AtRevision(entry.revision());
        }
    }
}
