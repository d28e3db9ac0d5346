package org.hsms.core.model;

import java.time.Instant;

/** A model that was deleted at some time, and can be brought back. */
public record Deleted(String name, Instant time) {}
