package org.hsms.journal.log;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.hsms.consistency.cache.Cache;
import org.hsms.core.model.Deleted;
import org.hsms.core.model.HsmsException;

/** Where the journals are kept. Any thread may call it. */
public interface Store extends Closeable {
    /** So many bytes of frames are not worth a checkpoint that is slow to reach. */
    long QUICK_TO_REPLAY = 4 << 20;

    /** Whether other servers may write to its models too. */
    default boolean isShared() {
        return false;
    }

    /** In order. */
    List<String> names() throws IOException;

    boolean exists(String model) throws IOException;

    /** The model appears whole or not at all. Returns false if it exists. */
    boolean create(String model, Frames frames) throws IOException;

    Log openForWriting(String model) throws IOException;

    Log openForReading(String model) throws IOException;

    /** The same, but past any damage outside the chain of frames. */
    default Log openForSalvage(String model) throws IOException {
        return openForReading(model);
    }

    /** About how many bytes a model's frames have. */
    long size(String model) throws IOException;

    /** The checkpoint that a server has shared, unless the one held is of the same history and no older. */
    default Optional<byte[]> sharedCheckpoint(String model, Optional<Cache.Mark> held) throws IOException {
        return Optional.empty();
    }

    /** Offers a checkpoint to the other servers, whose caches lack it. */
    default void shareCheckpoint(String model, Cache.Mark mark, byte[] state) throws IOException {}

    /** Sets the journal aside, and frees its name. */
    void delete(Deleted model) throws IOException;

    List<Deleted> deleted() throws IOException;

    /** Returns false if the name is taken. */
    boolean undelete(Deleted model, String name) throws IOException;

    static HsmsException noSuch(String model) {
        return new HsmsException(HsmsException.Kind.NOT_FOUND, "/model", "there is no model \"" + model + "\"");
    }

    static HsmsException taken(String model, String path) {
        return new HsmsException(HsmsException.Kind.CONFLICT, path, "the model \"" + model + "\" exists already");
    }

    /** Keeps the text of a revoked right, or a note of {@link ModelIds}, for good. */
    void revoke(String text) throws IOException;

    List<String> revocations() throws IOException;
}
