package org.hsms.gateway.server;

import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/** What goes out on one WebSocket. Messages that wait together leave in one system call. Any thread may send. */
final class SocketWriter {
    private final Channel channel;
    private final long mostUnsentBytes;
    private final Runnable onOverflow;
    private final Queue<String> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicBoolean isQueued = new AtomicBoolean();

    // These belong to the event loop.
    private long unsentBytes;
    private ChannelFuture lastWrite;

    SocketWriter(Channel channel, long mostUnsentBytes, Runnable onOverflow) {
        this.channel = channel;
        this.mostUnsentBytes = mostUnsentBytes;
        this.onOverflow = onOverflow;
        lastWrite = channel.newSucceededFuture();
    }

    void send(String message) {
        waiting.add(message);
        if (!isQueued.getAndSet(true) && channel.isActive()) {
            channel.eventLoop().execute(this::flush);
        } else if (!channel.isActive()) {
            waiting.clear();
        }
    }

    /** Writes all that waits, on the event loop. */
    private void flush() {
        isQueued.set(false);
        for (String message = waiting.poll(); message != null && channel.isActive(); message = waiting.poll()) {
            if (unsentBytes > mostUnsentBytes) {
                channel.flush();
            }
            if (unsentBytes > mostUnsentBytes) {
                onOverflow.run();
                return;
            }
            int size = message.length();
            unsentBytes += size;
            lastWrite = channel.write(new TextWebSocketFrame(ByteBufUtil.writeUtf8(channel.alloc(), message)))
                    .addListener(written -> unsentBytes -= size);
        }
        channel.flush();
    }

    /** Completes once all that was sent so far has left. */
    CompletionStage<?> drained() {
        CompletableFuture<Boolean> drained = new CompletableFuture<>();
        channel.eventLoop().execute(() -> {
            flush();
            lastWrite.addListener(written -> drained.complete(true));
        });
        return drained;
    }

    /** Closing from the head of the pipeline skips the handshake, which would wait behind unread data. */
    void cut() {
        if (channel.isActive()) {
            var unused = channel.pipeline().firstContext().close();
        }
    }
}
