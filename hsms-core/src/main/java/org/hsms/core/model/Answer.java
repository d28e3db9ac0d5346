package org.hsms.core.model;

import java.util.OptionalDouble;

/**
 * The answer to a query.
 *
 * @param error a bound on how far the value is from that of the true solid, where one is proved
 */
public record Answer<T>(T value, Form via, OptionalDouble error, long revision) {}
