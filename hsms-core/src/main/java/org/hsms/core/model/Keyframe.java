package org.hsms.core.model;

import java.math.BigDecimal;
import org.hsms.core.annotation.Field;

/** At a time, a thing is turned about its own origin and then shifted, both in its parent's axes. */
public record Keyframe(
        BigDecimal time,
        @Field(otherwise = "0") Vec3 translate,
        @Field(otherwise = "0") Vec3 rotate) {}
