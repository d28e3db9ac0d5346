package org.hsms.representations.sides;

import org.hsms.core.model.Shape;

/**
 * A feature's plain shape, with all that the names of its sides follow from.
 *
 * @param mayHavePatterns whether a union that looks like an expanded pattern is taken for one
 */
public record NamedShape(Shape shape, boolean mayHavePatterns, SideKeys keys) {}
