package org.hsms.core.model;

import java.util.List;

/** A box along the model's axes, as its lowest and its highest corner. */
public record Span(List<Double> min, List<Double> max) {}
