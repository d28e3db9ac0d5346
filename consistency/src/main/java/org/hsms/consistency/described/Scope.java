package org.hsms.consistency.described;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.hsms.core.check.Budget;
import org.hsms.core.model.HsmsException;

/** The parameters and families that a description can name. One reading uses one scope, on one thread. */
public final class Scope {
    static final int DEEPEST = 50;

    private final Function<String, Optional<Object>> parameters;
    private final Function<String, Optional<Object>> families;
    private final Function<String, Optional<Object>> ofModel;
    private final Map<String, BigDecimal> known = new HashMap<>();
    private final Set<String> open = new HashSet<>();
    private final Budget budget;
    private final int depth;
    private final Expansion expansion;

    public Scope(
            Function<String, Optional<Object>> parameters, Function<String, Optional<Object>> families, Budget budget) {
        this(parameters, families, budget, 0, parameters, new Expansion(families, budget));
    }

    private Scope(
            Function<String, Optional<Object>> parameters,
            Function<String, Optional<Object>> families,
            Budget budget,
            int depth,
            Function<String, Optional<Object>> ofModel,
            Expansion expansion) {
        this.expansion = expansion;
        this.ofModel = ofModel;
        this.parameters = parameters;
        this.families = families;
        this.budget = budget;
        this.depth = depth;
    }

    public Budget budget() {
        return budget;
    }

    public BigDecimal value(String name, String path) {
        BigDecimal value = known.get(name);
        if (value == null) {
            if (!open.add(name) || open.size() > DEEPEST) {
                throw HsmsException.invalid(
                        path,
                        "the parameter \"" + name + "\" depends on itself, or on too long a chain: the limit is "
                                + DEEPEST);
            }
            value = Node.at(
                            path,
                            parameters
                                    .apply(name)
                                    .orElseThrow(() ->
                                            HsmsException.invalid(path, "there is no parameter \"" + name + "\"")),
                            this)
                    .number();
            open.remove(name);
            known.put(name, value);
        }
        return value;
    }

    Expansion expansion() {
        return expansion;
    }

    /** How many families lie around this scope. */
    int depth() {
        return depth;
    }

    Optional<Object> family(String name) {
        return families.apply(name);
    }

    /** Within a family, its own parameters hide the model's. */
    Scope with(Map<String, BigDecimal> own, String path) {
        budget.checkTime();
        if (depth == DEEPEST) {
            throw HsmsException.invalid(path, "a family is made of itself, or families nest deeper than " + DEEPEST);
        }
        Scope outer = new Scope(ofModel, families, budget);
        return new Scope(
                name -> Optional.<Object>ofNullable(own.get(name)).or(() -> Optional.of(outer.value(name, path))),
                families,
                budget,
                depth + 1,
                ofModel,
                expansion);
    }
}
