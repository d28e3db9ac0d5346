package org.hsms.representations.formats.out.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Locator;
import org.hsms.representations.index.Buckets;

/** Sorts the shells of a boundary into lumps: each outer shell, with the voids in it. */
final class Lumps {
    private Lumps() {}

    /** The facets of one shell. The size is that of its box, or negative for a void. */
    @SuppressWarnings("ArrayRecordComponent") // It is compared by identity, and never changed.
    private record Shell(int[] facets, Body body, double size) {}

    /** For each lump the facets of its shells, the outer one first. A void is in the smallest lump around it. */
    static List<List<int[]>> of(Boundary boundary, Budget budget) {
        Buckets buckets = boundary.shells();
        if (buckets.keyCount() == 1) {
            return List.of(List.of(buckets.get(0)));
        }
        List<Face> all = boundary.faces().faces();
        List<Shell> shells = IntStream.range(0, buckets.keyCount())
                .mapToObj(buckets::get)
                .map(facets -> {
                    budget.checkTime();
                    Body body =
                            new Body(Arrays.stream(facets).mapToObj(all::get).toList());
                    int behind = new Locator(body, body.bounds())
                            .winding(
                                    boundary.pointIn(facets[0]),
                                    -boundary.plane(facets[0]).perturbationSign());
                    return new Shell(facets, body, behind > 0 ? body.bounds().area() : -1);
                })
                .sorted(Comparator.comparingDouble(Shell::size))
                .toList();
        List<Shell> outers = shells.stream().filter(shell -> shell.size >= 0).toList();
        List<List<int[]>> lumps = outers.stream()
                .<List<int[]>>map(outer -> new ArrayList<>(List.of(outer.facets)))
                .toList();
        shells.stream().filter(shell -> shell.size < 0).forEach(hollow -> {
            budget.checkTime();
            Point middle = boundary.pointIn(hollow.facets[0]);
            int around = IntStream.range(0, outers.size())
                    .filter(i -> Locator.side(outers.get(i).body, middle) >= 0)
                    .findFirst()
                    .orElseThrow();
            lumps.get(around).add(hollow.facets);
        });
        return lumps;
    }
}
