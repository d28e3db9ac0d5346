package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.representations.approx.V3;

/** Binary STL, and glTF 2.0 in one file. */
final class BinaryMeshes {
    @SuppressWarnings("InlineFormatString") // It is a page long.
    private static final String SCENE = """
{"asset":{"version":"2.0","generator":"HSMS"},"scene":0,\
"scenes":[{"nodes":[0]}],\
"nodes":[{"mesh":0,"rotation":[-0.7071067811865476,0,0,0.7071067811865476],"scale":[0.001,0.001,0.001]}],\
"meshes":[{"primitives":[{"attributes":{"POSITION":0},"indices":1,"material":0}]}],\
"materials":[{"pbrMetallicRoughness":{"baseColorFactor":[0.35,0.46,0.62,1],"metallicFactor":0}}],\
"accessors":[{"bufferView":0,"componentType":5126,"type":"VEC3","count":%d,"min":%s,"max":%s},\
{"bufferView":1,"componentType":5125,"type":"SCALAR","count":%d}],\
"bufferViews":[{"buffer":0,"byteLength":%d,"target":34962},\
{"buffer":0,"byteOffset":%5$d,"byteLength":%d,"target":34963}],\
"buffers":[{"byteLength":%d}]}""";

    private BinaryMeshes() {}

    private static void put(ByteBuffer out, V3 point) {
        out.putFloat((float) point.x()).putFloat((float) point.y()).putFloat((float) point.z());
    }

    static byte[] stl(Rounded mesh) {
        ByteBuffer out = ByteBuffer.allocate(84 + 50 * mesh.size());
        out.order(ByteOrder.LITTLE_ENDIAN);
        out.put("HSMS binary STL, millimetres".getBytes(UTF_8)).position(80).putInt(mesh.size());
        for (int t = 0; t < mesh.size(); t++) {
            mesh.startAtWidest(t);
            put(out, mesh.normal(t).length() == 0 ? V3.ZERO : mesh.normal(t).unit());
            IntStream.range(3 * t, 3 * t + 3).forEach(corner -> put(out, mesh.at(corner)));
            out.putShort((short) 0);
        }
        return out.array();
    }

    /** The node turns z up into y up, and millimetres into metres. With no normals, viewers shade each triangle flat. */
    static byte[] glb(Rounded mesh) {
        int pointBytes = 12 * mesh.points().size();
        int indexBytes = 12 * mesh.size();
        Bounds box = mesh.points().stream().map(point -> point.around(0)).reduce(Bounds.EMPTY, Bounds::union);
        String json = mesh.size() == 0
                ? "{\"asset\":{\"version\":\"2.0\"}}"
                : String.format(
                        Locale.ROOT,
                        SCENE,
                        mesh.points().size(),
                        V3.cornerOf(box, 0).toList(),
                        V3.cornerOf(box, 7).toList(),
                        3 * mesh.size(),
                        pointBytes,
                        indexBytes,
                        pointBytes + indexBytes);
        byte[] text = (json + " ".repeat(-json.length() & 3)).getBytes(UTF_8);
        ByteBuffer out = ByteBuffer.allocate(20 + text.length + (mesh.size() == 0 ? 0 : 8 + pointBytes + indexBytes));
        out.order(ByteOrder.LITTLE_ENDIAN);
        out.put("glTF".getBytes(UTF_8))
                .putInt(2)
                .putInt(out.capacity())
                .putInt(text.length)
                .put("JSON".getBytes(UTF_8))
                .put(text);
        if (mesh.size() > 0) {
            out.putInt(pointBytes + indexBytes).put("BIN\0".getBytes(UTF_8));
            mesh.points().forEach(point -> put(out, point));
            IntStream.range(0, 3 * mesh.size()).map(mesh::vertex).forEach(out::putInt);
        }
        return out.array();
    }
}
