package org.hsms.core.model;

/** A running subscription. */
public interface Subscription extends AutoCloseable {
    /** The model's latest revision when the subscription began. */
    long revision();

    @Override
    void close();
}
