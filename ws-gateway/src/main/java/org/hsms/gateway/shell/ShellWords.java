package org.hsms.gateway.shell;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.vocabulary.Component;
import org.hsms.core.vocabulary.Kinds;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.rpc.MethodType;

/** The shell's help and completion. Every word and field in them comes from the vocabulary or the methods. */
final class ShellWords {
    static final String HELP = "help";
    private static final String QUIT = "quit";
    private static final int COLUMNS = 100;
    private static final String FORMS = """
        EDIT SOLID FIELD=VALUE...          fillet plate edge={near:[0,0,2]} radius=3
        EDIT SOLID SHAPE FIELD=VALUE...    add plate box size=[40,20,t*2]
        EDIT NAME FIELD=VALUE...           param t value=2.5
        ASK SOLID FIELD=VALUE...           volume plate
        METHOD FIELD=VALUE...              undo
        import [NAME] file=PATH            import gearbox file=gearbox.step
            export [NAME] file=PATH            export file=all.step
            ... profile={file:PATH}            cut lid extrude h=1 profile={file:logo.svg}
            help [WORD], quit
        """;
    private static final Group EDITS = new Group("edit", Vocabulary.EDITS.all().values());
    private static final Group SHAPES =
            new Group("shape", Vocabulary.SHAPES.all().values());
    private static final Group ASKS = new Group("ask", Vocabulary.ASKS.all().values());
    private static final Group METHODS = new Group(
            "method", MethodType.ALL.values().stream().map(MethodType::kind).toList());
    private static final List<Group> ALL = List.of(EDITS, SHAPES, ASKS, METHODS);
    private static final List<Group> COMMANDS = List.of(EDITS, ASKS, METHODS);

    private record Group(String noun, Collection<Kinds.Kind> kinds) {
        Stream<String> words() {
            return kinds.stream().map(Kinds.Kind::word);
        }

        Stream<Kinds.Kind> named(String word) {
            return kinds.stream().filter(kind -> kind.word().equals(word));
        }

        /** The shell itself gives a method its model. */
        Stream<Component> fieldsOf(Kinds.Kind kind) {
            return kind.fields().stream()
                    .filter(field -> !(equals(METHODS) && field.name().equals("model")));
        }
    }

    private ShellWords() {}

    /** With no words, the forms of a command and all the words. */
    static String help(List<String> words) {
        return words.isEmpty()
                ? ALL.stream()
                        .map(group -> wrapped(group.noun + "s: " + group.words().collect(Collectors.joining(" "))))
                        .collect(Collectors.joining("\n", FORMS + "\n", ""))
                : words.stream().map(ShellWords::meanings).collect(Collectors.joining("\n"));
    }

    private static String wrapped(String line) {
        return line.replaceAll("(.{1," + COLUMNS + "})(?: |$)", "$1\n    ").strip();
    }

    private static Stream<String> fileFields(String command) {
        return Optional.ofNullable(ShellFiles.OPTIONS.get(command)).stream()
                .flatMap(options -> Stream.concat(Stream.of(ShellFiles.FILE), options.stream()));
    }

    private static String meanings(String word) {
        if (ShellFiles.OPTIONS.containsKey(word)) {
            return word
                    + (word.equals(ShellFiles.IMPORT)
                            ? ": Makes a solid or a group from a file, under the name or else the file's."
                            : ": Writes a solid, an instance or a group to a file, or with no name the whole model.")
                    + fileFields(word).skip(1).collect(Collectors.joining("] [", "\n    file [", "]"));
        }
        List<String> found = ALL.stream()
                .flatMap(group -> group.named(word).map(kind -> meaning(group, kind)))
                .toList();
        if (found.isEmpty()) {
            throw new HsmsException(
                    HsmsException.Kind.INVALID, "\"" + word + "\" is no edit, shape, ask or method; `help` lists them");
        }
        return String.join("\n", found);
    }

    /** A field that may be left out is in brackets. */
    private static String meaning(Group group, Kinds.Kind kind) {
        String fields = group.fieldsOf(kind)
                .map(field -> field.isRequired() ? field.name() : "[" + field.name() + "]")
                .collect(Collectors.joining(" "));
        return kind.word() + " (" + group.noun + "): " + kind.help() + (fields.isEmpty() ? "" : "\n    " + fields);
    }

    /** Whether a solid's name follows this first word. */
    static boolean takesSolid(String command) {
        return ASKS.named(command).findAny().isPresent()
                || fieldsOf(COMMANDS, command).anyMatch(ShellCall.SOLID::equals);
    }

    /** What may follow some words, other than a solid's name. A field ends with its equals sign. */
    static List<String> following(List<String> before) {
        if (before.isEmpty()) {
            return Stream.concat(
                            COMMANDS.stream().flatMap(Group::words),
                            Stream.of(ShellFiles.IMPORT, ShellFiles.EXPORT, HELP, QUIT))
                    .distinct()
                    .toList();
        }
        String command = before.get(0);
        if (command.equals(HELP)) {
            return ALL.stream().flatMap(Group::words).distinct().toList();
        }
        Stream<String> fields = Stream.concat(fieldsOf(COMMANDS, command), fileFields(command));
        if (EDITS.named(command)
                .flatMap(edit -> ShellCall.positional(edit).stream())
                .anyMatch(field -> field.holds(Shape.class))) {
            Optional<String> shape = before.stream()
                    .skip(2)
                    .filter(Vocabulary.SHAPES.all()::containsKey)
                    .reduce((first, last) -> last);
            if (shape.isEmpty()) {
                return SHAPES.words().toList();
            }
            fields = fieldsOf(List.of(SHAPES), shape.get());
        }
        return fields.filter(name -> !name.equals(ShellCall.SOLID))
                .distinct()
                .map(name -> name + "=")
                .toList();
    }

    private static Stream<String> fieldsOf(List<Group> groups, String word) {
        return groups.stream()
                .flatMap(group -> group.named(word).flatMap(group::fieldsOf))
                .map(Component::name);
    }
}
