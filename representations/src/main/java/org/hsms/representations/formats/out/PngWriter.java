package org.hsms.representations.formats.out;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.ExactRay;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Extent;
import org.hsms.representations.csg.query.RayCast;
import org.hsms.representations.csg.tree.RayCrossing;
import org.hsms.representations.csg.tree.Term;

/** A shaded picture, with a ray cast at the true surfaces through each corner of each pixel. */
final class PngWriter {
    // The light: ambient, diffuse and a Phong highlight.
    private static final double AMBIENT = 0.42;
    private static final double DIFFUSE = 0.62;
    private static final double SPECULAR = 0.1;
    private static final double SHININESS = 40;

    // An edge is where normals differ by more than this cosine, or depths by more than a slope explains.
    private static final double CREASE = 0.9;
    private static final double DEPTH_STEP_PIXELS = 4;
    private static final double LEAST_SLOPE = 0.05;
    private static final double EDGE_SHADE = 0.45;

    /** The picture is so many times as wide as the solid. */
    private static final double FRAME = 1.1;

    private static final V3 BACK = new V3(1, -1.3, 0.9).unit();
    private static final V3 RIGHT = V3.along(2).cross(BACK).unit();
    private static final V3 UP = BACK.cross(RIGHT);
    private static final V3 LIGHT =
            BACK.plus(UP.times(0.7)).minus(RIGHT.times(0.45)).unit();
    private static final V3 PAINT = new V3(0.62, 0.72, 0.86);

    private final Term term;
    private final ApproxAffine toOwn;
    private final Bounds bounds;
    private final int width;
    private final int height;
    private final double pixel;
    private final V3 eye;
    private final Budget budget;

    PngWriter(ExportedSolid solid, int width, Budget budget) {
        this.width = width;
        this.budget = budget;
        height = width * 3 / 4;
        term = solid.term().get();
        toOwn = ApproxAffine.of(solid.placement().inverse());
        Bounds facets = Extent.of(solid.boundary(), Affine.IDENTITY);
        bounds = facets.grown(facets.isEmpty() ? 0 : facets.extent() / 64);
        ApproxAffine toModel = ApproxAffine.of(solid.placement());
        Bounds seen = solid.boundary().points().stream()
                .map(V3::of)
                .map(toModel::apply)
                .map(at -> new V3(at.dot(RIGHT), at.dot(UP), at.dot(BACK)).around(0))
                .reduce(Bounds::union)
                .orElse(V3.ZERO.around(1));
        pixel = 2
                * FRAME
                * Math.max(V3.halfOf(seen).x() / width, V3.halfOf(seen).y() / height);
        eye = RIGHT.times(V3.centreOf(seen).x())
                .plus(UP.times(V3.centreOf(seen).y()))
                .plus(BACK.times(seen.highZ() + seen.extent()));
    }

    private Optional<RayCrossing> cast(int column, int row) {
        V3 from = eye.plus(RIGHT.times((column - width / 2.0) * pixel)).plus(UP.times((height / 2.0 - row) * pixel));
        V3 to = from.minus(BACK.times(pixel * width));
        ExactRay ray = new ExactRay(toOwn.apply(from).toPoint(), toOwn.apply(to).toPoint());
        return Optional.ofNullable(RayCast.of(term, bounds, ray).hit());
    }

    /** A pixel whose corners disagree in slope or depth lies on an edge, and is darker. */
    private int colour(List<Optional<RayCrossing>> corners) {
        List<RayCrossing> hits = corners.stream().flatMap(Optional::stream).toList();
        if (hits.isEmpty()) {
            return 0;
        }
        RayCrossing first = hits.get(0);
        double slope = Math.max(LEAST_SLOPE, first.normal().dot(toOwn.linear(BACK)));
        boolean isEdge = hits.size() < 4
                || hits.stream()
                        .anyMatch(hit -> hit.normal().dot(first.normal()) < CREASE
                                || Math.abs(hit.distance() - first.distance()) > DEPTH_STEP_PIXELS * pixel / slope);
        double light = hits.stream()
                        .mapToDouble(hit -> Math.max(0, hit.normal().dot(toOwn.linear(LIGHT))))
                        .map(lit -> AMBIENT + DIFFUSE * lit + SPECULAR * Math.pow(lit, SHININESS))
                        .average()
                        .orElseThrow()
                * (isEdge ? EDGE_SHADE : 1);
        return IntStream.range(0, 3)
                .map(k -> (int) Math.min(255, 255 * light * PAINT.get(k)))
                .reduce(255 * hits.size() / 4, (packed, channel) -> packed << 8 | channel);
    }

    byte[] png() {
        budget.reserve((double) width * height * Footprint.GRID_CELL);
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
        List<Optional<RayCrossing>> above = row(0);
        for (int y = 0; y < height; y++) {
            List<Optional<RayCrossing>> below = row(y + 1);
            for (int x = 0; x < width; x++) {
                image.setRGB(x, y, colour(List.of(above.get(x), above.get(x + 1), below.get(x), below.get(x + 1))));
            }
            above = below;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            ImageIO.write(image, "png", bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return bytes.toByteArray();
    }

    private List<Optional<RayCrossing>> row(int y) {
        budget.progress(y, height);
        return Forks.map(width + 1, x -> cast(x, y), budget);
    }
}
