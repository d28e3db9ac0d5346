package org.hsms.representations.formats.exchange;

import java.util.Comparator;
import java.util.List;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.formats.BadFile;
import org.jspecify.annotations.Nullable;

/**
 * One numbered instance. A simple record has one type, and lists its inherited attributes first. A complex record has a
 * part for each of its types, with that type's own attributes. An entity is for one thread, and equals only itself.
 */
public final class FileEntity {

    private final ExchangeFile file;
    private final long id;
    private final List<String> types;
    private final boolean isComplex;
    private final int place;
    private ValueList @Nullable [] parts;

    FileEntity(ExchangeFile file, long id, List<String> types, boolean isComplex, int place) {
        this.file = file;
        this.id = id;
        this.types = types;
        this.isComplex = isComplex;
        this.place = place;
    }

    public long id() {
        return id;
    }

    /** As written: a simple record does not name its supertypes. */
    public List<String> types() {
        return types;
    }

    public boolean is(String type) {
        return types.contains(type);
    }

    /** The first of some types that this has, or an empty string. */
    public String firstOf(List<String> wanted) {
        for (String type : wanted) {
            if (is(type)) {
                return type;
            }
        }
        return "";
    }

    /**
     * The attributes that a type declares, however the record is written. The caller knows that a simple record is of
     * that type or a subtype.
     *
     * @param inherited how many attributes come before them in a simple record
     */
    public ValueList attributes(String type, int inherited) {
        if (!isComplex) {
            return parts()[0].from(inherited);
        }
        if (!is(type)) {
            throw fault("the record has no part " + type);
        }
        return parts()[types.indexOf(type)];
    }

    /** The same, for a record that must name that very type. */
    public ValueList as(String type, int inherited) {
        if (!is(type)) {
            throw fault("expected " + type + " here");
        }
        return attributes(type, inherited);
    }

    private ValueList[] parts() {
        if (parts == null) {
            Lexer lexer = new Lexer(file.source(), place, id);
            ValueList[] parsed = new ValueList[types.size()];
            for (int i = 0; i < parsed.length; i++) {
                if (isComplex) {
                    lexer.word();
                }
                parsed[i] = ValueList.parse(lexer, this);
            }
            parts = parsed;
        }
        return parts;
    }

    FileEntity resolve(long other) {
        return file.resolve(other, this);
    }

    public HsmsException fault(String reason) {
        return BadFile.because(this + ": " + reason);
    }

    public HsmsException pastLimit(String reason) {
        return new HsmsException(HsmsException.Kind.LIMIT, this + ": " + reason);
    }

    /**
     * Such as {@code #12 (CIRCLE, line 40)}. A complex record goes by its longest type, which tends to say the most.
     */
    @Override
    public String toString() {
        String type = types.stream()
                .filter(one -> types.size() == 1 || !one.endsWith("REPRESENTATION_ITEM"))
                .max(Comparator.comparingInt(String::length))
                .orElse(types.get(0));
        return "#" + id + " (" + type + ", line " + file.source().lineOf(place) + ")";
    }
}
