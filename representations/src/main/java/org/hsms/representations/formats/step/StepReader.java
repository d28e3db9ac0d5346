package org.hsms.representations.formats.step;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.ImportedPart;
import org.hsms.representations.formats.PartTree;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.exchange.ExchangeFile;
import org.hsms.representations.formats.exchange.FileEntity;

/** Reads a STEP file, and the files that it refers to, into a tree of parts. */
public final class StepReader {

    private final Unit assumed;
    private final Function<String, byte[]> imports;
    private final Budget budget;
    private final Set<String> warnings = new LinkedHashSet<>();
    private final Map<String, Optional<PartTree<FileSolid>>> outsideFiles = new HashMap<>();
    private final Deque<String> openFiles = new ArrayDeque<>();
    private final Map<PartTree<FileSolid>, Integer> heights = new HashMap<>();
    private int depth;

    /**
     * @param assumed the unit of a file that names none
     * @param imports gives the bytes of an outside file, by its path from the first file's folder
     */
    public StepReader(Unit assumed, Function<String, byte[]> imports, Budget budget) {
        this.assumed = assumed;
        this.imports = imports;
        this.budget = budget;
    }

    /** With {@code repairsMeshes}, small holes in a tessellated solid are closed. */
    public Design read(byte[] bytes, Faceting faceting, boolean repairsMeshes) {
        ProductStructure structure = new ProductStructure(ExchangeFile.parse(bytes, budget), this, "");
        PartTree<FileSolid> tree = structure.tree().orElseThrow(() -> BadFile.because(structure.whyEmpty()));
        PartTree<ImportedPart> parts = new PartMaker(faceting, repairsMeshes, this::warn, budget).make(tree);
        return Design.of(parts, List.copyOf(warnings));
    }

    Budget budget() {
        return budget;
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    double assumedMillimetres() {
        return assumed.inMillimetres(BigDecimal.ONE).doubleValue();
    }

    /** Reads a member of an assembly. */
    <T> T deeper(FileEntity member, Supplier<T> reading) {
        budget.checkTime();
        checkDepth(member, depth++);
        T read = reading.get();
        depth--;
        return read;
    }

    private static void checkDepth(FileEntity at, int levels) {
        if (levels > StepLimits.ASSEMBLY_DEPTH) {
            throw at.pastLimit("assemblies are nested past the limit of " + StepLimits.ASSEMBLY_DEPTH);
        }
    }

    PartTree<FileSolid> group(String name, List<PartTree.Occurrence<FileSolid>> members, FileEntity source) {
        PartTree<FileSolid> group = new PartTree.Group<>(name, members);
        int height = 1
                + members.stream()
                        .mapToInt(member -> heights.getOrDefault(member.of(), 0))
                        .max()
                        .orElse(0);
        checkDepth(source, height);
        heights.put(group, height);
        if (group.count() > StepLimits.PLACED_SOLIDS) {
            throw source.pastLimit(String.format(
                    Locale.ROOT,
                    "an assembly of %,.0f placed solids passes the limit of %,d",
                    group.count(),
                    StepLimits.PLACED_SOLIDS));
        }
        return group;
    }

    /** What a product with no shape of its own takes from the file that it names. */
    Optional<PartTree<FileSolid>> outside(String address, FileEntity product) {
        if (!OutsideReferences.isStep(address)) {
            throw product.fault("its shape is only in the outside file \"" + address + "\", which is not STEP");
        }
        String path = pathOf(address);
        if (openFiles.contains(path)) {
            throw product.fault("the outside file \"" + address + "\" contains itself");
        }
        Optional<PartTree<FileSolid>> tree = outsideFiles.get(path);
        if (tree == null) {
            byte[] bytes = Faults.within(
                    () -> "the outside reference \"" + address + "\" of " + product + " is missing: ",
                    () -> imports.apply(path));
            openFiles.push(path);
            tree = Faults.within(() -> path + ": ", () -> treeOf(bytes, path + ": "));
            openFiles.pop();
            outsideFiles.put(path, tree);
        }
        return tree;
    }

    private Optional<PartTree<FileSolid>> treeOf(byte[] bytes, String within) {
        ProductStructure structure = new ProductStructure(ExchangeFile.parse(bytes, budget), this, within);
        Optional<PartTree<FileSolid>> tree = structure.tree();
        if (tree.isEmpty()) {
            warn(within + structure.whyEmpty());
        }
        return tree;
    }

    /** An absolute path is one on its writer's machine, so the file is looked for beside the one that names it. */
    private String pathOf(String address) {
        String path = address.replace('\\', '/');
        String folder = openFiles.isEmpty() ? "" : openFiles.element().replaceFirst("[^/]*+$", "");
        return folder + (path.matches("(?s)(/|\\w++:).*") ? path.substring(path.lastIndexOf('/') + 1) : path);
    }
}
