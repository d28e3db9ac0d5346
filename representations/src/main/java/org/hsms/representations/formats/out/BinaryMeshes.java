package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Found;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.mesh.StlReader;

/** Binary STL, and glTF 2.0 in one file. */
final class BinaryMeshes {
    @SuppressWarnings("InlineFormatString") // It is a page long.
    private static final String SCENE = """
{"asset":{"version":"2.0","generator":"HSMS"},"scene":0,\
"scenes":[{"nodes":[0]}],\
"nodes":[{"mesh":0,"rotation":[-0.7071067811865476,0,0,0.7071067811865476],"scale":[0.001,0.001,0.001]}],\
"meshes":[{"primitives":[%s]}],"materials":[%s],\
            "accessors":[{"bufferView":0,"componentType":5126,"type":"VEC3","count":%d,"min":%s,"max":%s},%s],\
            "bufferViews":[{"buffer":0,"byteLength":%d,"target":34962},\
{"buffer":0,"byteOffset":%7$d,"byteLength":%d,"target":34963}],\
"buffers":[{"byteLength":%d}]}""";

    private BinaryMeshes() {}

    private static void put(ByteBuffer out, V3 point) {
        out.putFloat((float) point.x()).putFloat((float) point.y()).putFloat((float) point.z());
    }

    static byte[] stl(RoundedMesh mesh) {
        ByteBuffer out = ByteBuffer.allocate(StlReader.HEADER_BYTES + StlReader.TRIANGLE_BYTES * mesh.size());
        out.order(ByteOrder.LITTLE_ENDIAN);
        out.put("HSMS binary STL, millimetres".getBytes(UTF_8));
        out.position(StlReader.HEADER_BYTES - Integer.BYTES).putInt(mesh.size());
        for (int t = 0; t < mesh.size(); t++) {
            mesh.startAtWidest(t);
            put(out, mesh.normal(t).length() == 0 ? V3.ZERO : mesh.normal(t).unit());
            IntStream.range(3 * t, 3 * t + 3).forEach(corner -> put(out, mesh.at(corner)));
            out.putShort((short) 0);
        }
        return out.array();
    }

    /** The node turns z up into y up, and millimetres into metres. Without normals, viewers shade flat. */
    static byte[] glb(RoundedMesh mesh, IntFunction<Optional<Found.Paint>> paint) {
        Map<RoundedMesh.Material, List<Integer>> groups = mesh.byPaint(paint);
        List<String> primitives = new ArrayList<>();
        List<String> accessors = new ArrayList<>();
        int offset = 0;
        for (List<Integer> group : groups.values()) {
            primitives.add("{\"attributes\":{\"POSITION\":0},\"indices\":" + (accessors.size() + 1) + ",\"material\":"
                    + accessors.size() + "}");
            accessors.add("{\"bufferView\":1,\"byteOffset\":" + offset
                    + ",\"componentType\":5125,\"type\":\"SCALAR\",\"count\":" + 3 * group.size() + "}");
            offset += 12 * group.size();
        }
        int pointBytes = 12 * mesh.points().size();
        int indexBytes = 12 * mesh.size();
        Bounds box = mesh.points().stream().map(point -> point.around(0)).reduce(Bounds.EMPTY, Bounds::union);
        String json = mesh.size() == 0
                ? "{\"asset\":{\"version\":\"2.0\"}}"
                : String.format(
                        Locale.ROOT,
                        SCENE,
                        String.join(",", primitives),
                        groups.keySet().stream().map(BinaryMeshes::material).collect(Collectors.joining(",")),
                        mesh.points().size(),
                        V3.cornerOf(box, 0).toList(),
                        V3.cornerOf(box, 7).toList(),
                        String.join(",", accessors),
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
            groups.values().stream()
                    .flatMap(List::stream)
                    .flatMapToInt(t -> IntStream.range(3 * t, 3 * t + 3))
                    .map(mesh::vertex)
                    .forEach(out::putInt);
        }
        return out.array();
    }

    /** The colours of glTF are linear, so the sRGB transfer function is undone. */
    private static String material(RoundedMesh.Material paint) {
        String name = paint.name()
                .chars()
                .mapToObj(c -> c == '"' || c > 126 ? String.format(Locale.ROOT, "\\u%04x", c) : Character.toString(c))
                .collect(Collectors.joining());
        return "{\"name\":\"" + name + "\",\"pbrMetallicRoughness\":{\"metallicFactor\":0,\"baseColorFactor\":["
                + IntStream.of(1, 3, 5)
                        .mapToDouble(at -> Integer.parseInt(paint.colour(), at, at + 2, 16) / 255.0)
                        .mapToObj(value ->
                                (float) (value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4))
                                        + ",")
                        .collect(Collectors.joining())
                + "1]}}";
    }
}
