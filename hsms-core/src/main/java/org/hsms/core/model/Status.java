package org.hsms.core.model;

import java.util.Map;

/** How current each form of a solid is. */
public record Status(Map<Form, Standing> forms) {
    /** A form that is not fresh is derived again before it answers. */
    public enum State {
        FRESH,
        STALE,
        DERIVING
    }

    /** The revision is the one that the form shows, or 0 if it was never derived. */
    public record Standing(State state, long revision) {}
}
