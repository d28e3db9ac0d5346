package org.hsms.consistency.features;

import org.hsms.core.model.Feature;

/** A feature and its place in the list. Places ascend, and one is used again only to bring its feature back. */
public record Slot(long order, Feature feature) {}
