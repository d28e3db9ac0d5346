package org.hsms.core.model;

import java.util.Map;
import org.hsms.core.annotation.Word;

/** Lines, arcs and circles, held by constraints. */
@Word(name = "sketch", help = "Lines, arcs and circles, held by constraints.")
public record Sketch(Map<String, Vec2> points) implements GeneratedProfile {
    @Override
    public <R> R generate(Generator<R> generator) {
        return generator.sketch(this);
    }
}
