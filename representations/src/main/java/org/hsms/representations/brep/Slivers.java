package org.hsms.representations.brep;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.hsms.core.exact.Point;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Face;

/** Finds walls and gaps too thin for any printer or mill. The result is only advice, so doubles will do. */
public final class Slivers {
    /** A micrometre. */
    public static final double THINNEST = 1e-3;

    /** Faces count as opposite within about 2.5 degrees, so a blunt wedge is no sliver. */
    private static final double OPPOSITE = -0.999;

    private Slivers() {}

    /** A place on a face, and how far behind it (a wall) or before it (a gap) the opposite face lies. */
    public record Sliver(Point at, double thickness, boolean isGap) {}

    /** At most one for each face, thinnest first. */
    public static List<Sliver> of(Boundary boundary) {
        Body body = boundary.faces();
        double[][] normals =
                body.faces().stream().map(face -> face.plane().unitNormal()).toArray(double[][]::new);
        List<Sliver> slivers = new ArrayList<>();
        for (int f = 0; f < normals.length; f++) {
            double[] normal = normals[f];
            IntArrayList opposite = new IntArrayList();
            body.faceTree().search(body.faces().get(f).bounds().grown(THINNEST), null, g -> {
                if (normal[0] * normals[g][0] + normal[1] * normals[g][1] + normal[2] * normals[g][2] < OPPOSITE) {
                    opposite.add(g);
                }
            });
            if (!opposite.isEmpty()) {
                Point middle = boundary.pointIn(f);
                opposite.intStream()
                        .mapToObj(g -> between(middle, body.faces().get(g)))
                        .flatMap(Optional::stream)
                        .findFirst()
                        .ifPresent(slivers::add);
            }
        }
        slivers.sort(Comparator.comparingDouble(Sliver::thickness));
        return slivers;
    }

    private static Optional<Sliver> between(Point middle, Face other) {
        double distance = other.plane().distance(middle);
        if (Math.abs(distance) >= THINNEST || distance == 0 || other.locateProjected(middle) < 0) {
            return Optional.empty();
        }
        return Optional.of(new Sliver(middle, Math.abs(distance), distance > 0));
    }
}
