package org.hsms.core.model;

import java.math.BigDecimal;
import org.hsms.core.annotation.Word;

/** Lettering. */
@Word(name = "text", help = "Lettering.")
public record Text(String text, BigDecimal size) implements GeneratedProfile {
    @Override
    public <R> R generate(Generator<R> generator) {
        return generator.text(this);
    }
}
