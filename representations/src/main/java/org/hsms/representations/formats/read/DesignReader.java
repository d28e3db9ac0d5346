package org.hsms.representations.formats.read;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.TextFile;
import org.hsms.representations.formats.exchange.ExchangeFile;
import org.hsms.representations.formats.mesh.IndexedReaders;
import org.hsms.representations.formats.mesh.MeshRepair;
import org.hsms.representations.formats.mesh.StlReader;
import org.hsms.representations.formats.mesh.ThreeMfReader;
import org.hsms.representations.formats.mesh.TriangleSoup;
import org.hsms.representations.formats.mesh.WordReader;
import org.hsms.representations.formats.openscad.CsgFile;
import org.hsms.representations.formats.step.StepReader;

/** Tells the format of a file, and hands the file to the reader of that format. */
public final class DesignReader {
    private static final Pattern STL = Pattern.compile("(?is)\\s*(solid\\b.*?\\b(facet|endsolid)|facet)\\b.*");
    private static final Pattern OFF = Pattern.compile("(?i)\\A(\\s*+#.*+)*+\\s*+(ST)?C?N?OFF(\\b|\\d)");
    private static final Pattern OBJ = Pattern.compile("(?im)^[ \\t]*v[ \\t]+[-+.\\d]");
    private static final int BYTES_LOOKED_AT = 1 << 14;

    private DesignReader() {}

    /** The content decides the format. The name counts only where the content tells nothing. */
    public static Design read(String name, byte[] bytes, ReadOptions options, Budget budget) {
        budget.stage("reading");
        budget.keep(bytes.length);
        byte[] plain = PackedStep.unpacked(bytes, options.mostBytes(), budget);
        Optional<Design> step = step(plain, options, budget);
        if (step.isPresent()) {
            return step.get();
        } else if (DrawingReader.isDrawing(startOf(plain))) {
            return options.drawing().read(plain, options.faceting(), budget);
        }
        Set<String> warnings = new LinkedHashSet<>();
        Optional<Shape> mesh = mesh(name, bytes, options, warnings::add, budget);
        if (mesh.isPresent()) {
            return Design.of(mesh.get(), List.copyOf(warnings));
        }
        budget.keep((double) bytes.length * Footprint.TEXT_BYTE);
        CsgFile csg =
                new CsgFile(bytes, options.round(), (file, warn) -> imported(file, options, warn, budget), budget);
        return new Design(csg.shape(), csg.warnings(), csg::explain);
    }

    private static Shape imported(String file, ReadOptions options, Consumer<String> warn, Budget budget) {
        byte[] bytes = options.imports().apply(file);
        Optional<Design> step = step(PackedStep.unpacked(bytes, options.mostBytes(), budget), options, budget);
        step.ifPresent(design -> design.warnings().forEach(warn));
        return step.map(Design::shape)
                .or(() -> mesh(file, bytes, options, warn, budget))
                .orElseThrow(() -> BadFile.because("only STEP, STL, OBJ, OFF and 3MF files can be imported"));
    }

    private static Optional<Design> step(byte[] plain, ReadOptions options, Budget budget) {
        if (!ExchangeFile.begins(startOf(plain))) {
            return Optional.empty();
        }
        Function<String, byte[]> outside =
                file -> PackedStep.unpacked(options.imports().apply(file), options.mostBytes(), budget);
        return Optional.of(
                new StepReader(options.unit(), outside, budget).read(plain, options.faceting(), options.repair()));
    }

    static String startOf(byte[] bytes) {
        return TextFile.decode(Arrays.copyOf(bytes, Math.min(bytes.length, BYTES_LOOKED_AT)));
    }

    private static Optional<Shape> mesh(
            String name, byte[] bytes, ReadOptions options, Consumer<String> warn, Budget budget) {
        MeshRepair repair = new MeshRepair(options.repair(), warn, budget);
        if (bytes.length >= 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3) {
            return Optional.of(ThreeMfReader.read(bytes, options.mostBytes(), repair, budget));
        }
        String start = startOf(bytes);
        String extension = name.replaceFirst("(?s).*\\.", "").toLowerCase(Locale.ROOT);
        boolean isCall = start.matches("(?s)\\s*+(//|/\\*|[\\w$%!*]++\\s*+[(=]).*");
        TriangleSoup soup;
        if (StlReader.isBinary(bytes, start)) {
            soup = StlReader.binary(bytes, warn, budget);
        } else if (STL.matcher(start).matches()
                || (extension.equals("stl") && start.stripLeading().regionMatches(true, 0, "solid", 0, 5))) {
            soup = StlReader.text(new WordReader(bytes), budget);
        } else if (OFF.matcher(start).find()) {
            soup = IndexedReaders.off(new WordReader(bytes), budget);
        } else if (!isCall && (OBJ.matcher(start).find() || extension.equals("obj"))) {
            soup = IndexedReaders.obj(new WordReader(bytes), budget);
        } else if (!isCall
                && List.of("stl", "off", "3mf", "step", "stp", "stpz", "svg", "svgz", "dxf")
                        .contains(extension)) {
            throw BadFile.because(
                    bytes.length == 0
                            ? "the file is empty"
                            : "the file does not begin as ." + extension + " does, or is cut short");
        } else {
            return Optional.empty();
        }
        return Optional.of(repair.close(soup, options.unit()));
    }
}
