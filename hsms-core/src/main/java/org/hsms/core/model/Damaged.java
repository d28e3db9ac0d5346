package org.hsms.core.model;

import java.util.Optional;

/**
 * Why a model takes no more changes.
 *
 * @param soundThrough the last revision that can still be read and forked, if any can
 */
public record Damaged(String reason, Optional<Long> soundThrough) {}
