package org.hsms.representations.brep.patch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.check.KernelFault;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Plane;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.FaceIndex;

/**
 * The part of a stored solid within a window that is in general position to it.
 *
 * @param pieces the cropped faces, each still a piece of one stored face or of a wall
 * @param owners the id of the stored face that each plane object belongs to
 * @param stretches the stored half-edges that reach into the window
 */
record Crop(Window window, Body pieces, Map<Plane, Integer> owners, List<Window.Stretch> stretches) {
    /** Only a fault could make so many windows in a row touch the solid. */
    private static final int MOST_WINDOWS = 1000;

    static Crop around(Bounds region, Brep brep, Budget budget) {
        for (int n = 0; n < MOST_WINDOWS; n++) {
            Optional<Crop> crop = ifGeneric(Window.around(region, n), brep.index(budget), budget);
            if (crop.isPresent()) {
                return crop.get();
            }
        }
        throw new KernelFault("no window is in general position to the solid");
    }

    /**
     * Intersecting with a box casts rays only upward from its corners, and so reads only faces in or above it, and of a
     * large face only the edges that concern the window.
     */
    private static Optional<Crop> ifGeneric(Window window, FaceIndex index, Budget budget) {
        List<Face> faces = new ArrayList<>();
        Map<Plane, Integer> owners = new HashMap<>();
        List<Window.Stretch> stretches = new ArrayList<>();
        for (FaceIndex.Entry entry : index.near(window.body().bounds().upward())) {
            budget.checkTime(faces.size());
            budget.reserve((double) faces.size() * Footprint.READ_FACE);
            Edges edges = new Edges();
            entry.searchEdges(window::concerns, half -> {
                budget.checkTime(edges.size());
                edges.add(half.from(), half.to(), null);
                Window.Stretch stretch = half.bounds().meets(window.bounds()) ? window.clip(half, entry.plane()) : null;
                if (stretch != null) {
                    stretches.add(stretch);
                }
            });
            faces.add(new Face(entry.plane(), edges, entry.bounds(), true));
            owners.put(entry.plane(), entry.id());
        }
        stretches.sort(Comparator.comparingInt(stretch -> stretch.half().id()));
        return Booleans.intersectionIfGeneric(new Body(faces, index.bounds()), window.body(), budget)
                .map(pieces -> new Crop(window, pieces, owners, stretches));
    }

    /** The cropped solid as Booleans want it, with slits closed and the faces that contact had parted joined. */
    Body body(Budget budget) {
        return Coplanar.merged(pieces.faces(), true, budget);
    }
}
