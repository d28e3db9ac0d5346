package org.hsms.gateway.json;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.TextFile;
import org.hsms.representations.formats.read.DesignReader;
import org.hsms.representations.formats.read.ReadOptions;

/** Reads any file that holds a shape, JSON among them. */
public final class ShapeFile {
    /** No file that is held in memory can have more bytes. */
    public static final int LARGEST_ARRAY = Integer.MAX_VALUE - 8;

    /** The start of a file that tells its format. */
    private static final int SNIFFED_BYTES = 4096;

    private ShapeFile() {}

    public static Design read(String name, byte[] bytes, ReadOptions options, Limits limits) {
        return read(name, bytes, options, new Budget(limits));
    }

    public static Design read(String name, byte[] bytes, ReadOptions options, Budget budget) {
        Limits limits = budget.limits();
        String start = TextFile.decode(Arrays.copyOf(bytes, Math.min(bytes.length, SNIFFED_BYTES)))
                .stripLeading();
        boolean isNamed = name.toLowerCase(Locale.ROOT).endsWith(".json")
                && !start.matches("(?is)([\\w$%#!*]+\\s*\\(|solid|off|pk|v |#|//).*");
        if (!isNamed && !start.matches("(?s)(\\{\\s*[\"}]|\\[)[^\\x00]*")) {
            return DesignReader.read(name, bytes, options, budget);
        }
        budget.stage("reading");
        budget.keep((double) bytes.length * Footprint.TEXT_BYTE);
        Shape shape = new Definitions(Map.of(), Map.of(), options.faceting(), budget)
                .derive(JsonReader.parse(TextFile.decode(bytes), limits).value(), "");
        return Design.of(shape, List.of());
    }
}
