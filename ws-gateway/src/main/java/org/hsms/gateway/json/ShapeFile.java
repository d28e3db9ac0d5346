package org.hsms.gateway.json;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.hsms.core.check.Budget;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Shape;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.csg.BadShape;
import org.hsms.representations.csg.Evaluator;
import org.hsms.representations.csg.Faceting;
import org.hsms.representations.formats.TextFile;
import org.hsms.representations.formats.openscad.CsgFile;

/**
 * A file that holds a shape.
 *
 * @param explain names the place in the file of a fault that evaluating the shape finds
 */
public record ShapeFile(Shape shape, List<String> warnings, Function<BadShape, HsmsException> explain) {
    /** The content decides the format, so a file with the wrong extension still reads. */
    public static ShapeFile read(Path file, long mostBytes, Limits limits) throws IOException {
        byte[] bytes;
        if (Files.isDirectory(file)) {
            throw new IOException("it is a folder");
        }
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes((int) Math.min(Integer.MAX_VALUE - 8, mostBytes + 1));
        }
        if (bytes.length > mostBytes) {
            throw new HsmsException(HsmsException.Kind.LIMIT, "the file passes the limit of " + mostBytes + " bytes");
        }
        return read(file.toString(), bytes, limits);
    }

    public static ShapeFile read(String file, byte[] bytes, Limits limits) {
        String text = TextFile.decode(bytes);
        if (text.stripLeading().matches("(?s)(\\{\\s*[\"}]|\\[).*")
                || (isNamedJson(file) && !text.stripLeading().matches("(?s)[\\w$%#!*]+\\s*\\(.*"))) {
            Shape shape = ShapeReader.shape(JsonReader.parse(text, limits));
            new ShapeCheck(limits).shape(shape, "");
            return new ShapeFile(shape, List.of(), bad -> bad.within(shape, ""));
        }
        CsgFile csg = new CsgFile(bytes, new Budget(limits));
        return new ShapeFile(csg.shape(), csg.warnings(), csg::explain);
    }

    private static boolean isNamedJson(String file) {
        return file.toLowerCase(Locale.ROOT).endsWith(".json");
    }

    public Boundary evaluate(Faceting faceting, Budget budget) {
        try {
            return Sewing.sew(Evaluator.bounded(Evaluator.evaluate(shape, faceting, budget), shape), budget);
        } catch (BadShape bad) {
            throw explain.apply(bad);
        }
    }
}
