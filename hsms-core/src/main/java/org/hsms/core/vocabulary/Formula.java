package org.hsms.core.vocabulary;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hsms.core.check.Names;
import org.hsms.core.check.Numbers;
import org.hsms.core.exact.Sine;
import org.hsms.core.model.HsmsException;

/** Arithmetic on decimals, with names. Angles are in degrees. */
final class Formula {
    private static final MathContext DIGITS = MathContext.DECIMAL128;
    private static final int LONGEST = 1000;
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}\\p{M}_]*");
    private static final Pattern TOKEN = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?|" + NAME + "|\\S");
    private static final Map<String, Integer> ARITIES =
            Map.of("sqrt", 1, "sin", 1, "cos", 1, "tan", 1, "abs", 1, "floor", 1, "round", 1, "min", 2, "max", 2);

    private final Deque<String> tokens;
    private final Scope scope;
    private final String path;

    private Formula(String text, Scope scope, String path) {
        tokens =
                TOKEN.matcher(text).results().map(MatchResult::group).collect(Collectors.toCollection(ArrayDeque::new));
        this.scope = scope;
        this.path = path;
    }

    static String checkName(String name, String path) {
        if (!NAME.matcher(Names.check(name, path)).matches() || ARITIES.containsKey(name) || name.equals("pi")) {
            throw HsmsException.invalid(
                    path, "must be a word of letters, digits and _ that is not the name of a function");
        }
        return name;
    }

    static BigDecimal evaluate(String text, Scope scope, String path) {
        if (text.length() > LONGEST) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT, path, "a formula passes the limit of " + LONGEST + " characters");
        }
        Formula formula = new Formula(text, scope, path);
        try {
            BigDecimal value = formula.sum();
            formula.expect("");
            return value;
        } catch (ArithmeticException undefined) {
            throw HsmsException.invalid(
                    path, "the formula divides by zero, or takes a root or power that has no value");
        }
    }

    private boolean take(String token) {
        return token.equals(Objects.requireNonNullElse(tokens.peek(), ""))
                && (token.isEmpty() || tokens.poll() != null);
    }

    private void expect(String token) {
        if (!take(token)) {
            throw HsmsException.invalid(
                    path,
                    "the formula has " + (tokens.isEmpty() ? "ended" : "\"" + tokens.peek() + "\"") + " where "
                            + (token.isEmpty() ? "an operator" : token) + " should come");
        }
    }

    /** Every step stays within the limits on numbers, so none can grow without end. */
    private BigDecimal bounded(BigDecimal value) {
        Numbers.inRange(value, path);
        return value.scale() - value.precision() > 30 ? BigDecimal.ZERO : value;
    }

    private BigDecimal sum() {
        BigDecimal value = product();
        for (boolean adds = take("+"); adds || take("-"); adds = take("+")) {
            value = bounded(adds ? value.add(product(), DIGITS) : value.subtract(product(), DIGITS));
        }
        return value;
    }

    private BigDecimal product() {
        BigDecimal value = power();
        for (boolean times = take("*"); times || take("/"); times = take("*")) {
            value = bounded(times ? value.multiply(power(), DIGITS) : value.divide(power(), DIGITS));
        }
        return value;
    }

    private BigDecimal power() {
        if (take("-")) {
            return power().negate();
        }
        BigDecimal base = atom();
        return bounded(take("^") ? base.pow(power().intValueExact(), DIGITS) : base);
    }

    private BigDecimal atom() {
        String token = Objects.requireNonNullElse(tokens.peek(), "");
        if (!NAME.matcher(token).matches() && !token.matches("\\.?\\d.*")) {
            if (!take("(")) {
                expect("a number");
            }
            BigDecimal value = sum();
            expect(")");
            return value;
        }
        tokens.remove();
        Integer arity = ARITIES.get(token);
        if (arity == null) {
            return token.equals("pi")
                    ? BigDecimal.valueOf(Math.PI)
                    : NAME.matcher(token).matches() ? scope.value(token, path) : new BigDecimal(token);
        }
        expect("(");
        BigDecimal first = sum();
        expect(arity == 2 ? "," : ")");
        if (arity == 1) {
            return apply(token, first);
        }
        BigDecimal second = sum();
        expect(")");
        return token.equals("min") ? first.min(second) : first.max(second);
    }

    private static BigDecimal apply(String function, BigDecimal x) {
        return switch (function) {
            case "sqrt" -> x.sqrt(DIGITS);
            case "sin" -> Sine.ofDegrees(x, 1).sin();
            case "cos" -> Sine.ofDegrees(x, 1).cos();
            case "tan" -> apply("sin", x).divide(apply("cos", x), DIGITS);
            case "abs" -> x.abs();
            default -> x.setScale(0, function.equals("floor") ? RoundingMode.FLOOR : RoundingMode.HALF_UP);
        };
    }
}
