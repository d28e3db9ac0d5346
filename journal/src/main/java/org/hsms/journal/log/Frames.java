package org.hsms.journal.log;

import java.io.IOException;
import java.io.OutputStream;

/** A whole chain, from revision 0. */
@FunctionalInterface
public interface Frames {
    void each(Log.Visitor visitor) throws IOException;

    /** The chain of a new model. */
    static Frames of(byte[] origin) {
        return visitor -> visitor.visit(0, Frame.first(origin));
    }

    /** As the bytes of a journal file. */
    default void write(String model, OutputStream out) throws IOException {
        out.write(FileHeader.bytes(model));
        each((revision, frame) -> out.write(frame.bytes()));
    }
}
