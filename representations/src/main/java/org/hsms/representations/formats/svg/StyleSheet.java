package org.hsms.representations.formats.svg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hsms.representations.formats.DrawingContext;
import org.hsms.representations.formats.DrawingWarnings;

/** The CSS of a file's {@code style} elements, with selectors of types, classes, ids, descendants and children. */
final class StyleSheet {
    static final String OUTSIDE = "a style sheet outside the file is not read";

    private static final String NAME = "[-\\w\\P{ASCII}]++";
    private static final Pattern SIMPLE = Pattern.compile("[.#]?" + NAME);
    private static final Pattern COMPOUND = Pattern.compile("(\\*|" + NAME + ")?+([.#]" + NAME + "){0,8}+");
    private static final Pattern IMPORTANT = Pattern.compile("(?i)!\\s*+important$");
    private static final int MOST_COMPOUNDS = 8;

    /** An id outweighs any number of classes that a selector may have, and a class any number of types. */
    private static final int WEIGHT = 100;

    private final DrawingContext context;

    /** By one simple selector that their subject must match, so that an element tries only the likely ones. */
    private final Map<String, List<Rule>> rules = new HashMap<>();

    private final Map<SvgElement, Map<String, String>> known = new HashMap<>();
    private int count;

    /** Simple selectors that one element must match, and whether it must be a child of the one before. */
    private record Compound(List<String> simples, boolean isChild) {}

    private record Declaration(String property, String value, boolean isImportant) {}

    private record Rule(List<Compound> selector, int specificity, int order, List<Declaration> declarations) {}

    StyleSheet(DrawingContext context) {
        this.context = context;
    }

    private static String withoutComments(String css) {
        return css.replaceAll("(?s)/\\*.*?(\\*/|\\z)", " ");
    }

    void add(String written, String place) {
        String css = withoutComments(written).replaceAll("@(import|charset|namespace)[^;{\\n]*+;?", "");
        if (written.contains("@import")) {
            context.warnings().add(OUTSIDE, place);
        }
        int start = 0;
        int opened = 0;
        int depth = 0;
        for (int i = 0; i < css.length(); i++) {
            if (css.charAt(i) == '{' && depth++ == 0) {
                opened = i;
            } else if (css.charAt(i) == '}' && depth > 0 && --depth == 0) {
                addRules(css.substring(start, opened).strip(), css.substring(opened + 1, i), place);
                start = i + 1;
            }
        }
    }

    private void addRules(String selectors, String block, String place) {
        if (selectors.startsWith("@font-face")) {
            return;
        }
        List<Declaration> declarations = declarations(block);
        for (String text : selectors.split(",", -1)) {
            context.count().visit();
            List<Compound> selector = selector(text.replace(":root", "svg"));
            if (selector.isEmpty()) {
                context.warnings().add("a CSS rule is not applied", place + " " + DrawingWarnings.quoted(text.strip()));
                continue;
            }
            int specificity = selector.stream()
                    .flatMap(compound -> compound.simples.stream())
                    .mapToInt(simple -> simple.startsWith("#") ? WEIGHT * WEIGHT : simple.startsWith(".") ? WEIGHT : 1)
                    .sum();
            List<String> subject = selector.get(selector.size() - 1).simples;
            rules.computeIfAbsent(subject.isEmpty() ? "*" : subject.get(subject.size() - 1), key -> new ArrayList<>())
                    .add(new Rule(selector, specificity, count++, declarations));
        }
    }

    /** Empty for a selector of any other kind. */
    private static List<Compound> selector(String text) {
        List<Compound> compounds = new ArrayList<>();
        boolean isChild = false;
        for (String word : text.replace(">", " > ").strip().split("\\s+", -1)) {
            if (!word.equals(">")) {
                if (word.isEmpty()
                        || compounds.size() == MOST_COMPOUNDS
                        || !COMPOUND.matcher(word).matches()) {
                    return List.of();
                }
                compounds.add(new Compound(
                        SIMPLE.matcher(word).results().map(MatchResult::group).toList(), isChild));
            }
            isChild = word.equals(">");
        }
        return compounds;
    }

    private static List<Declaration> declarations(String block) {
        List<Declaration> all = new ArrayList<>();
        for (String declaration : block.split(";", -1)) {
            String[] sides = declaration.split(":", 2);
            if (sides.length == 2) {
                Matcher important = IMPORTANT.matcher(sides[1].strip());
                boolean isImportant = important.find();
                all.add(new Declaration(
                        sides[0].strip().toLowerCase(Locale.ROOT), important.replaceFirst(""), isImportant));
            }
        }
        return all;
    }

    /** An element's attributes, overlaid by what the cascade gives it. Nothing is inherited here. */
    Map<String, String> declared(SvgElement element) {
        return known.computeIfAbsent(element, this::cascade);
    }

    private static Stream<String> simplesOf(SvgElement element) {
        return Stream.concat(
                Stream.of("*", element.name(), "#" + element.attribute("id").orElse("")),
                element.classes().stream().map(name -> "." + name));
    }

    private Map<String, String> cascade(SvgElement element) {
        Stream<Declaration> ofRules = simplesOf(element)
                .distinct()
                .flatMap(simple -> rules.getOrDefault(simple, List.of()).stream())
                .filter(rule -> matches(rule.selector, rule.selector.size() - 1, element))
                .sorted(Comparator.comparingInt(Rule::specificity).thenComparingInt(Rule::order))
                .flatMap(rule -> rule.declarations.stream());
        Map<String, String> values = new HashMap<>(element.attributes());
        Stream.concat(ofRules, declarations(withoutComments(values.getOrDefault("style", ""))).stream())
                .sorted(Comparator.comparing(Declaration::isImportant))
                .forEachOrdered(declaration -> values.put(declaration.property, declaration.value));
        return values;
    }

    private boolean matches(List<Compound> selector, int last, SvgElement element) {
        context.budget().checkTime();
        Compound compound = selector.get(last);
        if (!compound.simples.stream().allMatch(simple -> simplesOf(element).anyMatch(simple::equals))) {
            return false;
        }
        boolean isMatched = last == 0;
        SvgElement above = element.parent();
        while (!isMatched && above != null) {
            isMatched = matches(selector, last - 1, above);
            above = compound.isChild ? null : above.parent();
        }
        return isMatched;
    }
}
