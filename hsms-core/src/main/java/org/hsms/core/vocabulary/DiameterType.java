package org.hsms.core.vocabulary;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.hsms.core.model.Diameter;

/** A text that reads as a screw's size is one, whatever parameters the model has. Any other is a formula. */
record DiameterType(ValueType<BigDecimal> length) implements ValueType<Diameter> {
    private static final Pattern SCREW = Pattern.compile("M[0-9]{1,3}(\\.[0-9]{1,2})?(x[0-9]{1,3}(\\.[0-9]{1,3})?)?");

    /** No formula has a word after a name, so this is a size with its fit in the wrong field. */
    private static final Pattern SCREW_AND_WORD = Pattern.compile(SCREW + " +\\p{L}+");

    @Override
    public Diameter read(JsonNode node) {
        if (node.isText() && SCREW_AND_WORD.matcher(node.text()).matches()) {
            throw node.invalid("must be a size alone, as in M6; a hole's fit has the field \"fit\"");
        }
        return node.isText() && SCREW.matcher(node.text()).matches()
                ? new Diameter.Screw(node.text())
                : new Diameter.Length(length.read(node));
    }

    @Override
    public Object write(Diameter diameter) {
        return diameter instanceof Diameter.Screw screw ? screw.name() : ((Diameter.Length) diameter).value();
    }

    @Override
    public void check(Diameter diameter, Checker checker) {
        if (diameter instanceof Diameter.Screw screw) {
            Checker.require(SCREW.matcher(screw.name()).matches(), "must be a size such as M8 or M8x1");
        } else {
            length.check(((Diameter.Length) diameter).value(), checker);
        }
    }

    @Override
    public Object schema(Schemas schemas) {
        return Schemas.either(List.of(length.schema(schemas), Map.of("type", "string", "pattern", "^" + SCREW + "$")));
    }
}
