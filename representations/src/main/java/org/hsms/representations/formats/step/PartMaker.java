package org.hsms.representations.formats.step;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.ImportedPart;
import org.hsms.representations.formats.PartTree;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.mesh.MeshRepair;
import org.hsms.representations.surface.Side;
import org.hsms.representations.trimmed.FacetedSolid;
import org.hsms.representations.trimmed.TrimmedSolid;

/** Turns the solids that were found into shapes with colours. Entities are read on one thread, and faceted on all. */
record PartMaker(Faceting faceting, boolean repairsMeshes, Consumer<String> warn, Budget budget) {

    /** @param ofFaces in the order of the solid's faces */
    private record Paint(Optional<String> whole, List<Optional<String>> ofFaces) {}

    PartTree<ImportedPart> make(PartTree<FileSolid> tree) {
        Map<FileSolid, String> names = new LinkedHashMap<>();
        tree.parts().forEach(part -> names.putIfAbsent(part.content(), part.name()));
        List<FileSolid> solids = List.copyOf(names.keySet());
        budget.stage("reading faces");
        List<Supplier<ImportedPart>> work = new ArrayList<>();
        List<List<String>> oddities = new ArrayList<>();
        for (FileSolid solid : solids) {
            List<String> own = new ArrayList<>();
            oddities.add(own);
            String name = names.getOrDefault(solid, "");
            String place = solid.within() + (solids.size() == 1 || name.isEmpty() ? "" : "part \"" + name + "\": ");
            Supplier<ImportedPart> faceted = Faults.within(() -> place, () -> described(solid, own));
            work.add(() -> Faults.within(() -> place, faceted));
            budget.progress(work.size(), solids.size());
        }
        budget.stage("faceting");
        AtomicInteger done = new AtomicInteger();
        List<ImportedPart> parts = Forks.map(
                work,
                one -> {
                    ImportedPart part = one.get();
                    budget.progress(done.incrementAndGet(), work.size());
                    return part;
                },
                budget);
        oddities.stream().flatMap(List::stream).forEach(warn);
        Map<FileSolid, ImportedPart> made = new HashMap<>();
        IntStream.range(0, solids.size()).forEach(i -> made.put(solids.get(i), parts.get(i)));
        return tree.map(part -> Objects.requireNonNull(made.get(part.content())));
    }

    /** The work that is left once the solid's entities are read. */
    private Supplier<ImportedPart> described(FileSolid solid, List<String> oddities) {
        if (Contents.isMesh(solid.item())) {
            ImportedPart mesh = mesh(solid);
            return () -> mesh;
        }
        TrimmedSolid trimmed = BrepReader.read(solid, budget);
        List<FileEntity> shells = ShellTopology.of(solid.item());
        Paint paint = paint(
                solid,
                shells.get(0),
                shells.stream()
                        .flatMap(shell -> ShellTopology.faces(shell).stream())
                        .map(ShellTopology.Oriented::entity)
                        .toList());
        return () -> {
            FacetedSolid faceted = FacetedSolid.of(trimmed, faceting, budget);
            faceted.warnings().forEach(warning -> oddities.add(solid.within() + warning));
            return painted(faceted, paint);
        };
    }

    private ImportedPart mesh(FileSolid solid) {
        FileEntity item = solid.item();
        List<V3> corners = Tessellation.corners(item, solid.space());
        MeshRepair repair =
                new MeshRepair(repairsMeshes, mended -> warn.accept(solid.within() + item + ": " + mended), budget);
        Shape shape = Faults.within(() -> item + ": ", () -> repair.close(corners));
        Paint paint = paint(solid, item, Tessellation.items(item));
        if (paint.ofFaces.stream().anyMatch(colour -> colour.isPresent() && !colour.equals(paint.whole))) {
            warn.accept("the colours of single faces of tessellated solids were left out");
        }
        return new ImportedPart(shape, paint.whole, Map.of());
    }

    /** Where every face has a colour of its own, the commonest is the solid's. */
    private static Paint paint(FileSolid solid, FileEntity outerShell, List<FileEntity> faces) {
        List<Optional<String>> ofFaces = faces.stream().map(solid.colours()::of).toList();
        if (!faces.isEmpty() && ofFaces.stream().allMatch(Optional::isPresent)) {
            Map<String, Long> counts = ofFaces.stream()
                    .flatMap(Optional::stream)
                    .collect(Collectors.groupingBy(colour -> colour, TreeMap::new, Collectors.counting()));
            return new Paint(
                    Optional.of(Collections.max(counts.entrySet(), Map.Entry.comparingByValue())
                            .getKey()),
                    ofFaces);
        }
        Optional<String> whole = Stream.concat(Stream.of(outerShell, solid.item()), solid.holders().stream())
                .flatMap(styled -> solid.colours().of(styled).stream())
                .findFirst();
        return new Paint(whole, ofFaces);
    }

    private static ImportedPart painted(FacetedSolid faceted, Paint paint) {
        Set<String> sides = faceted.body().sides().stream().map(Side::name).collect(Collectors.toSet());
        Map<String, String> sideColours = new LinkedHashMap<>();
        for (int i = 0; i < paint.ofFaces.size(); i++) {
            String side = faceted.sideNames().get(i);
            if (sides.contains(side) && !paint.ofFaces.get(i).equals(paint.whole)) {
                paint.ofFaces.get(i).ifPresent(colour -> sideColours.put(side, colour));
            }
        }
        return new ImportedPart(faceted.body(), paint.whole, sideColours);
    }
}
