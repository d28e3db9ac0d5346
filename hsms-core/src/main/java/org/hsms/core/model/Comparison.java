package org.hsms.core.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The four forms of a solid, held against each other. They are consistent if there is no disagreement. */
public record Comparison(long revision, int points, Map<Form, Volume> volumes, List<Disagreement> disagreements) {
    /** A form's volume, and the bound on it. */
    public record Volume(double value, double error) {}

    /** What a form says against the others, and where in the model, if at one place. */
    public record Disagreement(Form form, String what, Optional<List<Double>> at) {}

    public boolean consistent() {
        return disagreements.isEmpty();
    }
}
