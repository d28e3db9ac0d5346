package org.hsms.gateway.auth;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One link in a token's chain of makers: what a revocation is matched against.
 *
 * @param id tells this token from every other
 * @param model the name that its one model had then, or null for all models
 */
record Grant(
        String name, String id, Instant issued, @Nullable String model) {}
