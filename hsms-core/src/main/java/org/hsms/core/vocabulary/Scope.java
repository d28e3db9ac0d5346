package org.hsms.core.vocabulary;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Quantity;
import org.hsms.core.run.Budget;

/** The parameters that a formula can name. Each is worked out once. A scope is for one thread. */
public final class Scope {
    /** The longest chain of parameters that depend on each other. */
    private static final int LONGEST_CHAIN = 50;

    private final Function<String, Optional<Object>> definitions;
    private final Optional<Scope> model;
    private final Budget budget;
    private final Map<String, BigDecimal> known = new HashMap<>();
    private final Set<String> open = new HashSet<>();

    /** A definition is a number, or the text of a formula. */
    public Scope(Function<String, Optional<Object>> definitions, Budget budget) {
        this(definitions, Optional.empty(), budget);
    }

    private Scope(Function<String, Optional<Object>> definitions, Optional<Scope> model, Budget budget) {
        this.definitions = definitions;
        this.model = model;
        this.budget = budget;
    }

    Budget budget() {
        return budget;
    }

    /** Within a family, whose own parameters hide the model's. Those of a family around it are not seen. */
    public Scope within(Map<String, BigDecimal> own) {
        return new Scope(name -> Optional.ofNullable(own.get(name)), model.or(() -> Optional.of(this)), budget);
    }

    public BigDecimal valueOf(Quantity quantity, String path) {
        return quantity instanceof Quantity.Formula formula
                ? Formula.evaluate(formula.text(), this, path)
                : ((Quantity.Literal) quantity).number();
    }

    public BigDecimal value(String name, String path) {
        BigDecimal value = known.get(name);
        if (value == null) {
            if (!open.add(name) || open.size() > LONGEST_CHAIN) {
                throw HsmsException.invalid(
                        path,
                        "the parameter \"" + name + "\" depends on itself, or on too long a chain: the limit is "
                                + LONGEST_CHAIN);
            }
            value = definitions
                    .apply(name)
                    .map(definition -> JsonNode.at(path, definition, this).number())
                    .or(() -> model.map(outer -> outer.value(name, path)))
                    .orElseThrow(() -> HsmsException.invalid(path, "there is no parameter \"" + name + "\""));
            open.remove(name);
            known.put(name, value);
        }
        return value;
    }

    /** Whether there is such a parameter. */
    public boolean defines(String name) {
        return definitions.apply(name).isPresent()
                || model.filter(outer -> outer.defines(name)).isPresent();
    }
}
