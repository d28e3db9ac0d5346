package org.hsms.gateway.json;

import java.util.List;
import java.util.stream.Stream;

/** The lists of fields that methods have. A field is written "name", "name?" or "name:type". */
public final class FieldLists {
    private FieldLists() {}

    public static List<String> namesIn(String fields) {
        return Stream.of(fields.split(" "))
                .filter(field -> !field.isEmpty())
                .map(field -> field.replaceFirst("[?:].*", ""))
                .toList();
    }
}
