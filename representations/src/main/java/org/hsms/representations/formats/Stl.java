package org.hsms.representations.formats;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hsms.core.check.Budget;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Mapping;
import org.hsms.core.exact.Point;
import org.hsms.representations.brep.Boundary;

/** Writes binary STL. */
public final class Stl {
    private static final int HEADER_BYTES = 80;
    private static final int TRIANGLE_BYTES = 50;

    private Stl() {}

    /** STL holds floats. A triangle that they shrink to a line is left out, which keeps the mesh closed. */
    public static byte[] write(Boundary boundary, Affine placement, Budget budget) {
        Mapping mapping = new Mapping(placement);
        Map<Point, float[]> rounded = new HashMap<>();
        // A triangle's corner is one of the face's point objects, and equal places round alike.
        boundary.points()
                .forEach(point ->
                        rounded.put(point, floats(Point.of(mapping.apply(point).exact()))));
        List<List<Point>> faces = IntStream.range(0, boundary.faceCount())
                .mapToObj(boundary::triangles)
                .toList();
        int most = faces.stream().mapToInt(List::size).sum() / 3;
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + Integer.BYTES + TRIANGLE_BYTES * most)
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put("HSMS binary STL, millimetres".getBytes(StandardCharsets.US_ASCII))
                .position(HEADER_BYTES + Integer.BYTES);
        int count = 0;
        for (int face = 0; face < faces.size(); face++) {
            budget.checkTime();
            double[] normal = mapping.apply(boundary.plane(face)).unitNormal();
            List<float[]> corners = faces.get(face).stream()
                    .map(point -> requireNonNull(rounded.get(point)))
                    .toList();
            for (int i = 0; i < corners.size(); i += 3) {
                count += put(out, normal, corners.get(i), corners.get(i + 1), corners.get(i + 2)) ? 1 : 0;
            }
        }
        out.putInt(HEADER_BYTES, count);
        return Arrays.copyOf(out.array(), out.position());
    }

    private static float[] floats(Point point) {
        // Adding zero turns -0 into 0.
        return new float[] {(float) point.x() + 0f, (float) point.y() + 0f, (float) point.z() + 0f};
    }

    private static boolean put(ByteBuffer out, double[] normal, float[] a, float[] b, float[] c) {
        if (Arrays.equals(a, b) || Arrays.equals(b, c) || Arrays.equals(c, a)) {
            return false;
        }
        out.putFloat((float) normal[0]).putFloat((float) normal[1]).putFloat((float) normal[2]);
        for (float[] corner : List.of(a, b, c)) {
            out.putFloat(corner[0]).putFloat(corner[1]).putFloat(corner[2]);
        }
        out.putShort((short) 0);
        return true;
    }
}
