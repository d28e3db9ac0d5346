package org.hsms.gateway.rpc;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Kinds;

/** What the record of one {@link Method} says of itself. */
public final class MethodType {
    /** By name, in the order of the alphabet. */
    public static final Map<String, MethodType> ALL =
            Collections.unmodifiableMap(new TreeMap<>(new Kinds<>(Method.class, "method")
                    .all().values().stream().collect(Collectors.toMap(Kinds.Kind::word, MethodType::new))));

    private final Kinds.Kind kind;
    private final Class<?> record;
    private final Needs needs;
    private final List<String> paramNames;

    private MethodType(Kinds.Kind kind) {
        this.kind = kind;
        record = kind.type().javaType();
        needs = record.getAnnotation(Needs.class);
        paramNames = Stream.concat(
                        kind.type().fieldNames().stream(), takesAsk() ? QueryMethod.askParams() : Stream.empty())
                .toList();
    }

    /** Its name, its help and its params. */
    public Kinds.Kind kind() {
        return kind;
    }

    Needs needs() {
        return needs;
    }

    boolean is(Class<?> method) {
        return method.isAssignableFrom(record);
    }

    /** Whether the fields of an ask lie among its params. */
    boolean takesAsk() {
        return is(QueryMethod.class);
    }

    /** Whether it is work on one model, which runs as a job on the node that owns the model. */
    boolean isOnModel() {
        return !is(SessionMethod.class);
    }

    boolean onlyReads() {
        return needs.value() == Needs.Right.VIEWER;
    }

    /** Refuses a caller with no token, then an unknown param, and then a caller who lacks the right. */
    void admit(Call call) {
        if (needs.value() != Needs.Right.NOTHING) {
            call.access();
        }
        call.params().only(paramNames);
        needs.value().check(call);
    }

    Method<?> read(JsonNode params) {
        return (Method<?>) kind.type().read(params, kind.index());
    }

    /** The {@code R} of a record that is a {@code Method<R>} or an {@code Ask<R>}. */
    static Type resultOf(Kinds.Kind kind) {
        return ((ParameterizedType) kind.type().javaType().getGenericInterfaces()[0]).getActualTypeArguments()[0];
    }
}
