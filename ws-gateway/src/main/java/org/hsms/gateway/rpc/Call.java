package org.hsms.gateway.rpc;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Request;
import org.hsms.core.vocabulary.JsonNode;

/**
 * One call of a method.
 *
 * @param answered completes once the answer is on its way, so that what must follow it can wait
 */
record Call(Peer peer, JsonNode params, CompletableFuture<?> answered) {
    String model() {
        return params.get("model").text();
    }

    Optional<String> text(String name) {
        return params.optional(name).map(JsonNode::text);
    }

    Request request() {
        Request plain = peer.access().request();
        Request keyed =
                params.optional("key").map(key -> plain.withKey(key.text())).orElse(plain);
        Request based = params.optional("base")
                .map(base -> keyed.withBase(base.whole()))
                .orElse(keyed);
        return params.flag("skip") ? based.withSkip() : based;
    }

    OptionalLong whole(String name) {
        return params.optional(name).stream().mapToLong(JsonNode::whole).findFirst();
    }

    Subscriptions subscriptions() {
        return peer.subscriptions()
                .orElseThrow(() -> HsmsException.invalid("", "this method needs the WebSocket /api/v1/ws"));
    }
}
