package org.hsms.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds the README and the pages under docs/ against the product. */
class ManualTest {
    private static final String TUTORIAL = "docs/tutorial.md";
    private static final Pattern CLASS = Pattern.compile("([A-Z][a-z0-9]\\w*)((?:\\.\\w+)*)");

    private static Path data;
    private static ServerProcess server;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        data = folder;
        server = new ServerProcess(data);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @TestFactory
    Stream<DynamicTest> eachExamplePrintsWhatItsPageShows(@TempDir Path folders) throws IOException {
        return ManualPage.all().stream()
                .map(page -> DynamicTest.dynamicTest(
                        page.toString(), () -> runExamples(page, Files.createTempDirectory(folders, "page"))));
    }

    private static void runExamples(ManualPage page, Path folder) throws IOException {
        try (ManualTerminal terminal = new ManualTerminal(page, folder, server, data)) {
            for (ManualPage.Example example : page.examples()) {
                String printed = terminal.run(example.commands());
                assertTrue(
                        example.matches(printed),
                        () -> page + " shows\n" + example.shown() + "but the commands print\n" + printed);
            }
        }
    }

    @Test
    void eachPageOpensWithAnExample() throws IOException {
        ManualPage tutorial = ManualPage.named(TUTORIAL);
        assertEquals(
                List.of(),
                ManualPage.all().stream()
                        .filter(page -> !page.equals(tutorial) && !page.opensWithAnExample())
                        .toList());
    }

    @Test
    void everyStepOfTheTutorialAndTheQuickStartIsAnExample() {
        ManualPage tutorial = ManualPage.named(TUTORIAL);
        assertEquals(List.of(), commandsNotRun(tutorial));
        assertEquals(tutorial.anchors().size() - 1, tutorial.examples().size(), "one example for each step");
        assertEquals(List.of("mvn verify\n"), commandsNotRun(ManualPage.named("README.md")));
    }

    private static List<String> commandsNotRun(ManualPage page) {
        return page.blocks("sh").stream()
                .filter(block -> page.examples().stream().noneMatch(example -> example.start() == block.start()))
                .map(ManualPage.Block::content)
                .toList();
    }

    @Test
    void onlyAnEllipsisStandsForOtherText() {
        ManualPage.Example example = new ManualPage.Example("", "volume 1.5…\n…\nend\n", 0);
        assertTrue(example.matches("volume 1.52\narea\nbounds\nend\n"));
        assertFalse(example.matches("volume 125\nend\n"));
        assertFalse(example.matches("volume 1.52\nend\nmore\n"));
    }

    @Test
    void everyLinkResolves() throws IOException {
        List<String> broken = new ArrayList<>();
        for (ManualPage page : ManualPage.all()) {
            page.links().stream().filter(link -> !resolves(page, link)).forEach(link -> broken.add(page + ": " + link));
        }
        assertEquals(List.of(), broken);
    }

    private static boolean resolves(ManualPage page, String link) {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
        return link.startsWith("https://")
                || (Files.exists(target)
                        && (parts.length == 1
                                || ManualPage.read(target).anchors().contains(parts[1])));
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        ManualPage readme = ManualPage.named("README.md");
        for (ManualPage page : ManualPage.all()) {
            assertTrue(page.equals(readme) || readme.text().contains("](docs/" + page + ") |"), page.toString());
        }
    }

    @Test
    void everyClassAndMemberThatIsNamedExists() throws IOException {
        Map<String, List<Path>> sources = sources().stream()
                .collect(Collectors.groupingBy(
                        file -> file.getFileName().toString().replace(".java", "")));
        List<String> missing = new ArrayList<>();
        for (String page : List.of("docs/contributing.md", "docs/architecture.md", "docs/numbers.md")) {
            List<Matcher> names = ManualPage.named(page).codeSpans().stream()
                    .map(CLASS::matcher)
                    .filter(Matcher::matches)
                    .toList();
            assertFalse(names.isEmpty(), page);
            for (Matcher name : names) {
                if (sources.getOrDefault(name.group(1), List.of()).stream()
                        .noneMatch(file -> mentionsAll(file, name.group(2)))) {
                    missing.add(page + ": " + name.group());
                }
            }
        }
        assertEquals(List.of(), missing);
    }

    private static boolean mentionsAll(Path source, String dottedMembers) {
        Set<String> words = Set.copyOf(List.of(ManualPage.read(source).text().split("\\W+", -1)));
        return Stream.of(dottedMembers.split("\\.", -1)).skip(1).allMatch(words::contains);
    }

    @Test
    void theContributorsPageListsEveryPackage() throws IOException {
        List<String> listed = ManualPage.named("docs/contributing.md").codeSpans();
        assertEquals(
                List.of(),
                sources().stream()
                        .filter(file -> file.endsWith("package-info.java"))
                        .map(file -> file.getParent().toString().replace(File.separatorChar, '.'))
                        .filter(folder -> folder.contains(".src.main.java."))
                        .map(folder -> folder.replaceFirst(".*\\.org\\.hsms\\.[a-z]+\\.?", ""))
                        .filter(name -> !name.isEmpty() && !listed.contains(name))
                        .toList());
    }

    private static List<Path> sources() throws IOException {
        List<Path> sources = new ArrayList<>();
        try (Stream<Path> modules = Files.list(ManualPage.ROOT)) {
            for (Path folder : modules.map(module -> module.resolve("src"))
                    .filter(Files::isDirectory)
                    .toList()) {
                try (Stream<Path> files = Files.walk(folder)) {
                    files.filter(file -> file.toString().endsWith(".java")).forEach(sources::add);
                }
            }
        }
        return sources;
    }
}
