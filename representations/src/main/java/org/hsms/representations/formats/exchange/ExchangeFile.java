package org.hsms.representations.formats.exchange;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;

/** The entities of all the data sections of a file. */
public final class ExchangeFile {

    public static final int MOST_ENTITIES = 10_000_000;

    /** Of brackets within one entity. */
    public static final int MOST_NESTING = 32;

    private static final int MOST_PARTS = 64;
    private static final String FIRST_WORD = "ISO-10303-21";

    /** The heap for each byte of a file all of whose entities are parsed. */
    private static final int HEAP_FOR_A_BYTE = 12;

    private final Source source;
    private final Long2ObjectMap<FileEntity> entities = new Long2ObjectOpenHashMap<>();
    private final Long2ObjectMap<String> outside = new Long2ObjectOpenHashMap<>();
    private final Long2ObjectMap<FileEntity> twins = new Long2ObjectOpenHashMap<>();
    private final Map<String, OfType> byType = new HashMap<>();

    /** Simple records of one type share the list that names it. */
    private record OfType(List<String> alone, List<FileEntity> entities) {}

    private ExchangeFile(Source source) {
        this.source = source;
    }

    /** Whether a file that begins with this text is an exchange file. */
    public static boolean begins(String start) {
        return start.matches("(?is)\\s*+(/\\*.*?\\*/\\s*+)?ISO-10303-21.*");
    }

    public static ExchangeFile parse(byte[] bytes, Budget budget) {
        budget.keep((double) bytes.length * HEAP_FOR_A_BYTE);
        ExchangeFile file = new ExchangeFile(new Source(bytes));
        file.readSections(new Lexer(file.source, 0, Lexer.NO_ENTITY), budget);
        return file;
    }

    private void readSections(Lexer lexer, Budget budget) {
        if (!lexer.word().equals(FIRST_WORD)) {
            throw lexer.fault("the file does not begin with " + FIRST_WORD);
        }
        lexer.expect(';');
        for (String section = lexer.word(); !section.equals("END-" + FIRST_WORD); section = lexer.word()) {
            budget.checkTime();
            if (lexer.peek() == '(') {
                lexer.skipBrackets();
            }
            lexer.expect(';');
            switch (section) {
                case "DATA" -> readData(lexer, budget);
                case "REFERENCE" -> readReferences(lexer);
                case "HEADER", "ANCHOR" -> lexer.skipToEndOfSection();
                default -> throw lexer.fault("expected a section such as DATA");
            }
            if (!lexer.word().equals("ENDSEC")) {
                throw lexer.peek() == Lexer.END ? lexer.cutOff("") : lexer.fault("expected an entity or ENDSEC");
            }
            lexer.expect(';');
        }
    }

    private void readReferences(Lexer lexer) {
        while (lexer.takes('#') || lexer.takes('@')) {
            long id = lexer.id();
            lexer.expect('=');
            lexer.expect('<');
            outside.put(id, lexer.through('>'));
            lexer.expect(';');
        }
    }

    private void readData(Lexer lexer, Budget budget) {
        while (lexer.takes('#')) {
            long id = lexer.id();
            lexer.enter(id);
            lexer.expect('=');
            FileEntity entity = lexer.takes('(') ? complex(lexer, id) : simple(lexer, id);
            lexer.expect(';');
            FileEntity earlier = entities.put(id, entity);
            if (earlier != null) {
                twins.put(id, earlier);
            }
            lexer.enter(Lexer.NO_ENTITY);
            if (entities.size() > MOST_ENTITIES) {
                throw new HsmsException(
                        HsmsException.Kind.LIMIT,
                        String.format(Locale.ROOT, "the file passes the limit of %,d entities", MOST_ENTITIES));
            }
            if (entities.size() % 1024 == 0) {
                budget.checkTime();
                budget.progress(lexer.place(), source.length);
            }
        }
    }

    private OfType ofType(String type) {
        return byType.computeIfAbsent(type, name -> new OfType(List.of(name), new ArrayList<>()));
    }

    private FileEntity simple(Lexer lexer, long id) {
        OfType type = ofType(lexer.word());
        FileEntity entity = new FileEntity(this, id, type.alone, false, lexer.place());
        lexer.skipBrackets();
        type.entities.add(entity);
        return entity;
    }

    private FileEntity complex(Lexer lexer, long id) {
        int place = lexer.place();
        List<String> types = new ArrayList<>();
        do {
            types.add(ofType(lexer.word()).alone.get(0));
            lexer.skipBrackets();
            if (types.size() > MOST_PARTS) {
                throw lexer.fault("a record has more than " + MOST_PARTS + " parts");
            }
        } while (!lexer.takes(')'));
        FileEntity entity = new FileEntity(this, id, types, true, place);
        types.forEach(type -> ofType(type).entities.add(entity));
        return entity;
    }

    /** The entities that name any of these types, by their numbers, so that the order of the lines does not matter. */
    public List<FileEntity> all(String... types) {
        return Stream.of(types)
                .filter(byType::containsKey)
                .flatMap(type -> ofType(type).entities.stream())
                .distinct()
                .sorted(Comparator.comparingLong(FileEntity::id))
                .toList();
    }

    FileEntity resolve(long id, FileEntity from) {
        FileEntity entity = entities.get(id);
        if (entity == null) {
            String address = outside.get(id);
            throw from.fault("it refers to #" + id
                    + (address == null
                            ? ", which is not in the file"
                            : ", an outside reference to \"" + address + "\", which is not read"));
        } else if (twins.containsKey(id)) {
            throw from.fault("it refers to a number that both " + twins.get(id) + " and " + entity + " have");
        }
        return entity;
    }

    Source source() {
        return source;
    }
}
