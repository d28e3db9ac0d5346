package org.hsms.gateway.shell;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.fixtures.Cli;
import org.hsms.gateway.fixtures.LocalServer;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.rpc.MethodType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShellTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        add s box id=a size=[1,t*2] | edit  | 'id':'a','solid':'s','shape':{'size':[1,'t*2'],'type':'box'}
        set s a sphere r=min(1, 2)  | edit  | 'id':'a','shape':{'r':'min(1, 2)','type':'sphere'}
        cut s pattern shape={r:1}   | edit  | 'shape':{'shape':{'r':1},'type':'pattern'}
        remove "my part" a # why    | edit  | {'solid':'my part','id':'a','op':'remove'}
        param t value=2.5           | edit  | {'value':2.5,'name':'t','op':'param'}
        paint s colour=#3b78d8      | edit  | {'colour':'#3b78d8','solid':'s','op':'paint'}
        field s name=h terms=[]     | edit  | 'op':'field'
        field s field=h points=[]   | query | 'solid':'s','ask':'field'
        undo skip=true              | undo  | {'skip':true}
        """)
    void aCommandBecomesACall(String command, String method, String params) {
        ShellCall call = ShellCall.of(ShellLine.parse(command));
        String json = Json.write(call.params()).replace('"', '\'');
        assertEquals(method, call.method());
        assertTrue(json.contains(params), json);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        param t value=2 * x  | one word too many
        add s box size=[1,   | the line ends
        volume s =           | the line ends
        volume ]             | found ]
        """)
    void aBadCommandSaysWhy(String command, String reason) {
        String message = assertThrows(HsmsException.class, () -> ShellCall.of(ShellLine.parse(command)))
                .getMessage();
        assertTrue(message.contains(reason), message);
    }

    @Test
    void helpHasEveryWordAndItsFields() {
        List<String> listed = List.of(ShellWords.help(List.of()).split("\\s+"));
        Stream.of(Vocabulary.EDITS.all(), Vocabulary.SHAPES.all(), Vocabulary.ASKS.all(), MethodType.ALL)
                .forEach(words -> assertTrue(
                        listed.containsAll(words.keySet()), words.keySet().toString()));
        assertEquals(
                "fillet (edit): Rounds edges and, with chain, those that are tangent to them.\n"
                        + "    solid edge radius [chain] [id] [label]",
                ShellWords.help(List.of("fillet")));
        assertTrue(ShellWords.help(List.of("box")).endsWith("size [center]"));
        assertTrue(ShellWords.help(List.of("undo")).endsWith("\n    [key] [skip]"));
        assertTrue(ShellWords.help(List.of("mesh")).matches("(?s)mesh \\(shape\\).*mesh \\(ask\\).*"));
        assertThrows(HsmsException.class, () -> ShellWords.help(List.of("filet")));
    }

    @Test
    void completionFollowsTheCommand() {
        assertTrue(ShellWords.following(List.of()).containsAll(List.of("fillet", "volume", "undo", "quit")));
        assertTrue(ShellWords.following(List.of("help")).contains("torus"));
        assertEquals(List.copyOf(Vocabulary.SHAPES.all().keySet()), ShellWords.following(List.of("add", "box")));
        assertEquals(List.of("r=", "segments="), ShellWords.following(List.of("add", "box", "sphere")));
        assertEquals(List.of("other="), ShellWords.following(List.of("interferes", "s")));
    }

    @Test
    void aScriptRunsUntilItsFirstFailure(@TempDir Path data) throws IOException {
        Path script = Files.writeString(data.resolve("script.txt"), """
        param t value=3
        add plate box size=[10,
          10, t]
        volume plate
        help cone
        cut plate sphere r=-1
        remove plate
        """);
        try (LocalServer server = new LocalServer(data);
                Shell shell = new Shell(URI.create(server.url()), server.token("ana"), "m", new Unwatched())) {
            Cli run = Cli.run("shell", "m", script, "--url", server.url(), "--data", data);
            assertEquals(1, run.status());
            assertTrue(run.out().contains("\"value\":300,") && run.out().contains("cone (shape)"), run.out());
            assertTrue(run.err().contains("line 6: r: must be positive"), run.err());
            assertEquals(List.of("plate"), shell.completions(List.of("volume")));
        }
    }

    private static final class Unwatched implements Shell.Watcher {
        @Override
        public void onProgress(String stage, Optional<Double> done) {}

        @Override
        public void onAnswer() {}
    }
}
