package org.hsms.representations.formats.read;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hsms.core.check.Numbers;
import org.hsms.core.model.DrawingOptions;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ImportedProfile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.Design;

/**
 * How a drawing becomes a solid.
 *
 * @param height of its extrusion; with none, a drawing is refused
 */
public record DrawingSolid(DrawingOptions options, Optional<BigDecimal> height) {
    public static final DrawingSolid NONE = new DrawingSolid(DrawingOptions.DEFAULT, Optional.empty());

    private static final Pattern NUMBER =
            Pattern.compile("-?(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");

    /** From options by name, as a query or a command line writes them. Layers are parted by commas. */
    public static DrawingSolid parse(Function<String, Optional<String>> option) {
        DrawingOptions options = new DrawingOptions(
                option.apply("units"),
                option.apply("layers").stream()
                        .flatMap(names -> Stream.of(names.split(",")))
                        .map(String::strip)
                        .toList(),
                number(option, "gap").map(BigDecimal::doubleValue).orElse(DrawingOptions.DEFAULT.gap()),
                number(option, "tolerance").map(BigDecimal::doubleValue));
        Optional<BigDecimal> height = number(option, "height");
        if (height.filter(given -> given.signum() <= 0).isPresent()) {
            throw HsmsException.invalid("/height", "must be positive");
        }
        return new DrawingSolid(options, height);
    }

    private static Optional<BigDecimal> number(Function<String, Optional<String>> option, String name) {
        return option.apply(name).map(text -> {
            if (!NUMBER.matcher(text).matches()) {
                throw HsmsException.invalid("/" + name, "must be a number");
            }
            return Numbers.inRange(new BigDecimal(text), "/" + name);
        });
    }

    Design read(byte[] bytes, Faceting faceting, Budget budget) {
        ImportedProfile drawing = DrawingReader.read(bytes, options, faceting, budget);
        BigDecimal h = height.orElseThrow(() ->
                BadFile.because("a drawing is flat: give a `height` to make a solid of it, or read it as a profile"));
        return Design.of(new Shape.Extrude(drawing.profile(), h, Vec2.of(1, 1), 1), drawing.warnings());
    }
}
