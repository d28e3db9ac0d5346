package org.hsms.gateway.server;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.util.function.Supplier;
import org.hsms.core.model.HsmsException;

/** Collects a request's body, and never more of it than a limit. */
final class Bodies {
    private Bodies() {}

    static Future<Buffer> read(HttpServerRequest request, long mostBytes, Supplier<HsmsException> tooLarge) {
        Promise<Buffer> whole = Promise.promise();
        Buffer body = Buffer.buffer();
        request.handler(chunk -> {
            if (whole.future().isComplete()) {
                return;
            }
            if (chunk.length() > mostBytes - body.length()) {
                whole.fail(tooLarge.get());
            } else {
                body.appendBuffer(chunk);
            }
        });
        request.endHandler(end -> whole.tryComplete(body)).resume();
        return whole.future();
    }
}
