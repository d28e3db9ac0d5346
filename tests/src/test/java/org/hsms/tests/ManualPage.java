package org.hsms.tests;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One Markdown page of the manual. */
record ManualPage(Path file, String text) {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private static final Pattern BLOCK = Pattern.compile("^```(\\w*)\\n(.*?)^```$", Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern CODE_SPAN = Pattern.compile("`([^`]+)`");
    private static final Pattern LINK = Pattern.compile("\\]\\(([^)]+)\\)");
    private static final Pattern HEADING = Pattern.compile("^#+ (.+)$", Pattern.MULTILINE);
    private static final Pattern END_OF_OPENING = Pattern.compile("^(## |\\| )", Pattern.MULTILINE);

    /** A fenced block, from one offset in the page to another. */
    record Block(String language, String content, int start, int end) {}

    /** An {@code sh} block, and the {@code text} block right after it, which shows what it prints. */
    record Example(String commands, String shown, int start) {
        /** An ellipsis stands for any text within a line and, on a line of its own, for any lines. */
        boolean matches(String printed) {
            return printed.matches(shown.lines()
                    .map(line -> line.equals("…")
                            ? "(?:.*\\n)*?"
                            : Stream.of(line.split("…", -1)).map(Pattern::quote).collect(Collectors.joining(".*"))
                                    + "\\n")
                    .collect(Collectors.joining()));
        }
    }

    static ManualPage read(Path file) {
        try {
            return new ManualPage(file, Files.readString(file).replace("\r\n", "\n"));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static ManualPage named(String path) {
        return read(ROOT.resolve(path));
    }

    static List<ManualPage> all() throws IOException {
        try (Stream<Path> files = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md")), files.sorted())
                    .filter(file -> file.toString().endsWith(".md"))
                    .map(ManualPage::read)
                    .toList();
        }
    }

    List<Block> blocks(String language) {
        return BLOCK.matcher(text)
                .results()
                .map(found -> new Block(found.group(1), found.group(2), found.start(), found.end()))
                .filter(block -> block.language().equals(language))
                .toList();
    }

    List<Example> examples() {
        return blocks("sh").stream()
                .flatMap(commands -> blocks("text").stream()
                        .filter(shown -> shown.start() > commands.end()
                                && text.substring(commands.end(), shown.start()).isBlank())
                        .map(shown -> new Example(commands.content(), shown.content(), commands.start())))
                .toList();
    }

    /** Whether an example comes before the first section and the first table. */
    boolean opensWithAnExample() {
        Matcher end = END_OF_OPENING.matcher(text);
        int opening = end.find() ? end.start() : text.length();
        return examples().stream().anyMatch(example -> example.start() < opening);
    }

    List<String> codeSpans() {
        return found(CODE_SPAN, prose());
    }

    List<String> links() {
        return found(LINK, CODE_SPAN.matcher(prose()).replaceAll(""));
    }

    /** As GitHub makes them from the headings. */
    List<String> anchors() {
        return found(HEADING, prose()).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\p{L}\\p{N}_ -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private String prose() {
        return BLOCK.matcher(text).replaceAll("");
    }

    private static List<String> found(Pattern pattern, String within) {
        return pattern.matcher(within).results().map(found -> found.group(1)).toList();
    }

    @Override
    public String toString() {
        return String.valueOf(file.getFileName());
    }
}
