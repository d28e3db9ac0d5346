package org.hsms.core.model;

import java.util.List;

/** The revision that a file made, and what was mended or left out in reading it. */
public record Imported(Entry entry, List<String> warnings) {
    public Imported {
        warnings = List.copyOf(warnings);
    }
}
