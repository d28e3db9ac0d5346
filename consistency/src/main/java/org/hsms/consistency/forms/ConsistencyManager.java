package org.hsms.consistency.forms;

import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.hsms.core.model.Form;
import org.hsms.core.model.Status;
import org.hsms.representations.arep.Arep;
import org.hsms.representations.soe.Octree;

/** The derived forms of one solid, as they were last derived. */
public record ConsistencyManager(Derivation<Octree> soe, Derivation<Arep> arep, AtomicInteger askers) {
    /** The listener hears of each change of a form's state, on the thread that derives it. */
    public static ConsistencyManager watchedBy(Runnable listener) {
        return new ConsistencyManager(new Derivation<>(listener), new Derivation<>(listener), new AtomicInteger());
    }

    public Status status(long version, long revision) {
        Status.Standing fresh = new Status.Standing(Status.State.FRESH, revision);
        return new Status(new EnumMap<>(Map.of(
                Form.CSG,
                fresh,
                Form.BREP,
                fresh,
                Form.SOE,
                soe.standing(version, revision),
                Form.AREP,
                arep.standing(version, revision))));
    }
}
