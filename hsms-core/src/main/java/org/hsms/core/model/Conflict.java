package org.hsms.core.model;

/**
 * A part of a solid that someone else changed, and the revision in which they did.
 *
 * @param part a feature's id, or {@code /placement}, {@code /existence}, {@code /name},
 *     {@code /whole} or a path such as {@code /field/heat}
 */
public record Conflict(String solid, String part, String author, long revision) {}
