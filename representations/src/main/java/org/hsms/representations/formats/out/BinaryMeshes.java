package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.mesh.StlReader;

/** Binary STL, and what it shares with glTF. */
final class BinaryMeshes {
    /** A file is made as one array. */
    private static final long MOST_BYTES = Integer.MAX_VALUE - 8;

    private BinaryMeshes() {}

    static ByteBuffer buffer(long bytes) {
        if (bytes > MOST_BYTES) {
            throw new HsmsException(HsmsException.Kind.LIMIT, "the file would pass the limit of 2 GiB");
        }
        return ByteBuffer.allocate((int) bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    static void put(ByteBuffer out, V3 point) {
        out.putFloat((float) point.x()).putFloat((float) point.y()).putFloat((float) point.z());
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer is a whole array.
    static byte[] stl(List<RoundedMesh> meshes) {
        long triangles = meshes.stream().mapToLong(RoundedMesh::size).sum();
        ByteBuffer out = buffer(StlReader.HEADER_BYTES + StlReader.TRIANGLE_BYTES * triangles);
        out.put("HSMS binary STL, millimetres".getBytes(UTF_8));
        out.position(StlReader.HEADER_BYTES - Integer.BYTES).putInt((int) triangles);
        for (RoundedMesh mesh : meshes) {
            for (int t = 0; t < mesh.size(); t++) {
                mesh.startAtWidest(t);
                put(out, mesh.normal(t).length() == 0 ? V3.ZERO : mesh.normal(t).unit());
                IntStream.range(3 * t, 3 * t + 3).forEach(corner -> put(out, mesh.at(corner)));
                out.putShort((short) 0);
            }
        }
        return out.array();
    }
}
