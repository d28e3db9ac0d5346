package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Placement;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.PartTree;
import org.hsms.representations.index.Numbering;

/** Binary glTF 2.0: a mesh for each part, and a node for each occurrence. Without normals, viewers shade flat. */
final class GlbWriter {
    private static final String ASSET = "\"asset\":{\"version\":\"2.0\",\"generator\":\"HSMS\"}";

    /** Turns z up into y up, and millimetres into metres. */
    private static final String ROOT_AXES =
            ",\"rotation\":[-0.7071067811865476,0,0,0.7071067811865476],\"scale\":[0.001,0.001,0.001]";

    private static final int FILE_HEAD_BYTES = 12;
    private static final int CHUNK_HEAD_BYTES = 8;

    /** Of a point's three floats, and of a triangle's three indices. */
    private static final int TRIPLE_BYTES = 12;

    private final List<String> nodes = new ArrayList<>();
    private final List<String> meshes = new ArrayList<>();
    private final List<String> accessors = new ArrayList<>();
    private final Numbering<RoundedMesh.Material> materials = new Numbering<>();
    private final Map<PartTree<PaintedMesh>, Integer> meshNumbers = new HashMap<>();
    private final ByteBuffer points;
    private final ByteBuffer indices;
    private final Budget budget;

    private GlbWriter(List<RoundedMesh> all, Budget budget) {
        this.budget = budget;
        points = BinaryMeshes.buffer(all.stream()
                .mapToLong(mesh -> (long) TRIPLE_BYTES * mesh.points().size())
                .sum());
        indices = BinaryMeshes.buffer(all.stream()
                .mapToLong(mesh -> (long) TRIPLE_BYTES * mesh.size())
                .sum());
    }

    static byte[] write(PartTree<PaintedMesh> tree, Budget budget) {
        List<PartTree.Part<PaintedMesh>> parts =
                tree.parts().stream().filter(part -> !part.content().isEmpty()).toList();
        GlbWriter writer =
                new GlbWriter(parts.stream().map(part -> part.content().mesh()).toList(), budget);
        parts.forEach(writer::addMesh);
        return writer.file(parts.isEmpty() ? "{" + ASSET + "}" : writer.json(tree));
    }

    private void addMesh(PartTree.Part<PaintedMesh> part) {
        RoundedMesh mesh = part.content().mesh();
        Bounds box = mesh.points().stream().map(point -> point.around(0)).reduce(Bounds.EMPTY, Bounds::union);
        int positions = accessors.size();
        accessors.add("{\"bufferView\":0,\"byteOffset\":" + points.position()
                + ",\"componentType\":5126,\"type\":\"VEC3\",\"count\":"
                + mesh.points().size() + ",\"min\":" + V3.cornerOf(box, 0).toList() + ",\"max\":"
                + V3.cornerOf(box, 7).toList() + "}");
        mesh.points().forEach(point -> BinaryMeshes.put(points, point));
        List<String> primitives = new ArrayList<>();
        part.content().groups().forEach((material, triangles) -> {
            primitives.add("{\"attributes\":{\"POSITION\":" + positions + "},\"indices\":" + accessors.size()
                    + ",\"material\":" + materials.of(material) + "}");
            accessors.add("{\"bufferView\":1,\"byteOffset\":" + indices.position()
                    + ",\"componentType\":5125,\"type\":\"SCALAR\",\"count\":" + 3 * triangles.size() + "}");
            triangles.forEach(
                    t -> IntStream.range(3 * t, 3 * t + 3).map(mesh::vertex).forEach(indices::putInt));
        });
        meshNumbers.put(part, meshes.size());
        meshes.add("{" + named(part.name()) + ",\"primitives\":" + array(primitives) + "}");
    }

    /** A node has one parent, so a shared group is written for each occurrence. Returns the node's number. */
    private int addNode(String name, String placing, PartTree<PaintedMesh> node) {
        budget.checkTime();
        int number = nodes.size();
        nodes.add("");
        String content = meshNumbers.containsKey(node) ? ",\"mesh\":" + meshNumbers.get(node) : "";
        if (node instanceof PartTree.Group<PaintedMesh> group
                && !group.members().isEmpty()) {
            List<Integer> children = new ArrayList<>();
            group.members()
                    .forEach(member -> children.add(addNode(member.nameOrProduct(), matrix(member), member.of())));
            content = ",\"children\":" + children;
        }
        nodes.set(number, "{" + named(name) + content + placing + "}");
        return number;
    }

    private static String matrix(PartTree.Occurrence<PaintedMesh> member) {
        double[] rows = member.affine().toDoubles();
        return member.placement().equals(Placement.IDENTITY)
                ? ""
                : ",\"matrix\":"
                        + IntStream.range(0, 16)
                                .mapToObj(i -> i % 4 < 3 ? rows[4 * (i % 4) + i / 4] : i == 15 ? 1.0 : 0.0)
                                .toList();
    }

    private String json(PartTree<PaintedMesh> tree) {
        addNode(tree.name(), ROOT_AXES, tree);
        return "{" + ASSET + ",\"scene\":0,\"scenes\":[{\"nodes\":[0]}],\"nodes\":" + array(nodes)
                + ",\"meshes\":" + array(meshes)
                + ",\"materials\":"
                + array(materials.items().stream().map(GlbWriter::material).toList())
                + ",\"accessors\":" + array(accessors)
                + ",\"bufferViews\":[{\"buffer\":0,\"byteLength\":" + points.capacity() + ",\"byteStride\":"
                + TRIPLE_BYTES + ",\"target\":34962},"
                + "{\"buffer\":0,\"byteOffset\":" + points.capacity() + ",\"byteLength\":" + indices.capacity()
                + ",\"target\":34963}]"
                + ",\"buffers\":[{\"byteLength\":" + binaryBytes() + "}]}";
    }

    private long binaryBytes() {
        return (long) points.capacity() + indices.capacity();
    }

    @SuppressWarnings("ByteBufferBackingArray") // The buffer is a whole array.
    private byte[] file(String json) {
        byte[] text = (json + " ".repeat(-json.length() & 3)).getBytes(UTF_8);
        ByteBuffer out = BinaryMeshes.buffer(FILE_HEAD_BYTES
                + CHUNK_HEAD_BYTES
                + text.length
                + (meshes.isEmpty() ? 0 : CHUNK_HEAD_BYTES + binaryBytes()));
        out.put("glTF".getBytes(UTF_8)).putInt(2).putInt(out.capacity());
        out.putInt(text.length).put("JSON".getBytes(UTF_8)).put(text);
        if (!meshes.isEmpty()) {
            out.putInt((int) binaryBytes())
                    .put("BIN\0".getBytes(UTF_8))
                    .put(points.flip())
                    .put(indices.flip());
        }
        return out.array();
    }

    private static String array(List<String> items) {
        return "[" + String.join(",", items) + "]";
    }

    /** In ASCII, so that the text has as many bytes as characters. */
    private static String named(String name) {
        return name.chars()
                .mapToObj(c -> c < ' ' || c > '~' || "\"'\\".indexOf(c) >= 0
                        ? String.format(Locale.ROOT, "\\u%04x", c)
                        : Character.toString(c))
                .collect(Collectors.joining("", "\"name\":\"", "\""));
    }

    /** The colours of glTF are linear, so the sRGB transfer function is undone. */
    private static String material(RoundedMesh.Material paint) {
        return "{" + named(paint.name()) + ",\"pbrMetallicRoughness\":{\"metallicFactor\":0,\"baseColorFactor\":["
                + IntStream.of(1, 3, 5)
                        .mapToDouble(at -> Integer.parseInt(paint.colour(), at, at + 2, 16) / 255.0)
                        .mapToObj(value ->
                                (float) (value <= 0.04045 ? value / 12.92 : Math.pow((value + 0.055) / 1.055, 2.4))
                                        + ",")
                        .collect(Collectors.joining())
                + "1]}}";
    }
}
