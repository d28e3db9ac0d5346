package org.hsms.representations.push;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.faceting.SidedBody;

/**
 * Finds the part of a layer that lies within a face's neighbours. Their surfaces cut the layer into cells, and those
 * that touch the face are taken. So is a cell that neighbours enclose as they pass each other within the layer, if it
 * lies on the inner side of every neighbour that a taken cell beside it does.
 */
final class Cells {
    private final Body seeds;
    private final Budget budget;
    private final List<SidedBody> sources = new ArrayList<>();
    private List<Cell> cells;

    /** A neighbour's continued surface, as the solid behind it. The face lies within that solid or else outside it. */
    record Cutter(SidedBody solid, boolean holdsFace) {}

    /** The bits tell which cutters have it on their outer side. */
    private record Cell(Body body, BitSet outside, boolean touches) {
        boolean isWithin(Cell other) {
            return outside.stream().allMatch(other.outside::get);
        }
    }

    private Cells(SidedBody layer, Body seeds, Budget budget) {
        this.seeds = seeds;
        this.budget = budget;
        sources.add(layer);
        cells = List.of(cell(layer.body(), new BitSet()));
    }

    /** @param seeds the facets of the face, which lie on the layer's boundary */
    static SidedBody within(SidedBody layer, List<Cutter> cutters, Body seeds, Budget budget) {
        Cells cells = new Cells(layer, seeds, budget);
        cutters.forEach(cells::cut);
        return cells.taken();
    }

    private Cell cell(Body body, BitSet outside) {
        return new Cell(body, outside, Layers.touch(body, seeds, budget));
    }

    private void cut(Cutter cutter) {
        List<Cell> pieces = new ArrayList<>();
        for (Cell cell : cells) {
            budget.checkTime();
            Body in = Booleans.intersection(cell.body, cutter.solid.body(), budget);
            Body out = in.isEmpty() ? cell.body : Booleans.difference(cell.body, cutter.solid.body(), budget);
            BitSet beyond = (BitSet) cell.outside.clone();
            beyond.set(sources.size());
            pieces.add(cell(in, cutter.holdsFace ? cell.outside : beyond));
            pieces.add(cell(out, cutter.holdsFace ? beyond : cell.outside));
        }
        sources.add(cutter.solid);
        cells = pieces.stream()
                .filter(piece -> !piece.body.isEmpty()
                        && pieces.stream().anyMatch(other -> other.touches && piece.isWithin(other)))
                .toList();
    }

    private SidedBody taken() {
        List<Cell> parts = cells.stream()
                .flatMap(cell -> Layers.partsOf(cell.body, budget).stream().map(part -> cell(part, cell.outside)))
                .toList();
        List<Body> taken = parts.stream()
                .filter(part -> part.touches || isEnclosed(part, parts))
                .map(Cell::body)
                .toList();
        return SidedBody.madeOf(Booleans.union(taken, budget), sources);
    }

    private boolean isEnclosed(Cell cell, List<Cell> all) {
        SidedBody sided = SidedBody.madeOf(cell.body, sources);
        return Layers.isBounded(sided)
                && cell.body.faces().stream()
                        .noneMatch(face -> Layers.isFormer(sided.sideOf(face)) || Offset.isBehind(sided.sideOf(face)))
                && all.stream()
                        .anyMatch(other ->
                                other.touches && cell.isWithin(other) && Layers.touch(cell.body, other.body, budget));
    }
}
