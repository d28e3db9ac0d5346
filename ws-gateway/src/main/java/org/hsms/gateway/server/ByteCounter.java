package org.hsms.gateway.server;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.util.function.LongConsumer;

/** Counts what a socket takes in, beneath the layers that gather a whole message before they show any of it. */
final class ByteCounter extends ChannelInboundHandlerAdapter {
    private final LongConsumer listener;
    private long bytes;

    /** The listener gets the total so far on the event loop, after the messages that it completed. */
    ByteCounter(LongConsumer listener) {
        this.listener = listener;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        bytes += message instanceof ByteBuf read ? read.readableBytes() : 0;
        context.fireChannelRead(message);
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        context.fireChannelReadComplete();
        listener.accept(bytes);
    }
}
