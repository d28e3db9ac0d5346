package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.hsms.core.run.Budget;
import org.hsms.representations.formats.PartTree;
import org.hsms.representations.formats.mesh.ThreeMfReader;
import org.hsms.representations.index.Numbering;

/** 3MF: an object with a mesh for each part, and one with components for each group. */
final class ThreeMfWriter {
    private static final int MATERIALS_ID = 1;
    private static final int ZIPPED_AT_ONCE = 1 << 20;
    private static final String XML = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    private static final String TYPES = """
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>
""";
    private static final String RELATIONS = """
<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="model" Target="/3D/3dmodel.model" \
Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>
""";

    private final StringBuilder objects = new StringBuilder();
    private final Numbering<RoundedMesh.Material> materials = new Numbering<>();

    /** An object must not be empty, so a node with no triangles has no id. */
    private final Map<PartTree<PaintedMesh>, Integer> ids = new HashMap<>();

    private ThreeMfWriter() {}

    static byte[] write(PartTree<PaintedMesh> tree, Budget budget) {
        ThreeMfWriter writer = new ThreeMfWriter();
        for (PartTree<PaintedMesh> node : tree.nodes()) {
            budget.checkTime();
            if (node instanceof PartTree.Group<PaintedMesh> group) {
                writer.addGroup(group);
            } else if (node instanceof PartTree.Part<PaintedMesh> part
                    && !part.content().isEmpty()) {
                writer.addPart(part);
            }
        }
        return zipped(writer.model(tree), budget);
    }

    private void open(PartTree<PaintedMesh> node, String attributes) {
        ids.put(node, MATERIALS_ID + 1 + ids.size());
        objects.append("<object id=\"" + ids.get(node) + "\" type=\"model\"" + attributes + " name=\""
                + escaped(node.name()) + "\">");
    }

    private void addPart(PartTree.Part<PaintedMesh> part) {
        RoundedMesh mesh = part.content().mesh();
        int usual = materials.of(part.content().groups().keySet().iterator().next());
        open(part, " pid=\"" + MATERIALS_ID + "\" pindex=\"" + usual + "\"");
        objects.append("<mesh><vertices>\n");
        mesh.eachPoint(at -> objects.append("<vertex x=\"" + ExportedSolid.text(at.x()) + "\" y=\""
                + ExportedSolid.text(at.y()) + "\" z=\"" + ExportedSolid.text(at.z()) + "\"/>\n"));
        objects.append("</vertices><triangles>\n");
        part.content().groups().forEach((material, triangles) -> {
            int own = materials.of(material);
            String paint = own == usual ? "" : " pid=\"" + MATERIALS_ID + "\" p1=\"" + own + "\"";
            triangles.forEach(t -> objects.append("<triangle v1=\"" + mesh.vertex(3 * t) + "\" v2=\""
                    + mesh.vertex(3 * t + 1) + "\" v3=\"" + mesh.vertex(3 * t + 2) + "\"" + paint + "/>\n"));
        });
        objects.append("</triangles></mesh></object>\n");
    }

    private void addGroup(PartTree.Group<PaintedMesh> group) {
        List<PartTree.Occurrence<PaintedMesh>> members = group.members().stream()
                .filter(member -> ids.containsKey(member.of()))
                .toList();
        if (!members.isEmpty()) {
            open(group, "");
            objects.append("<components>\n");
            members.forEach(member -> objects.append("<component objectid=\"" + ids.get(member.of()) + "\" transform=\""
                    + transform(member) + "\"/>\n"));
            objects.append("</components></object>\n");
        }
    }

    /** Column after column. */
    private static String transform(PartTree.Occurrence<PaintedMesh> member) {
        double[] rows = member.affine().toDoubles();
        return IntStream.range(0, rows.length)
                .mapToObj(i -> ExportedSolid.text(rows[4 * (i % 3) + i / 3]))
                .collect(Collectors.joining(" "));
    }

    private String model(PartTree<PaintedMesh> tree) {
        String bases = materials.items().stream()
                .map(own -> "<base name=\"" + escaped(own.name()) + "\" displaycolor=\"" + own.colour() + "\"/>\n")
                .collect(Collectors.joining("", "<basematerials id=\"" + MATERIALS_ID + "\">\n", "</basematerials>\n"));
        return "<model unit=\"millimeter\" xmlns=\"" + ThreeMfReader.CORE + "\">\n<resources>\n"
                + (ids.isEmpty() ? "" : bases) + objects + "</resources>\n<build>"
                + (ids.isEmpty() ? "" : "<item objectid=\"" + ids.get(tree) + "\"/>") + "</build>\n</model>\n";
    }

    private static String escaped(String text) {
        return text.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace("\"", "&quot;");
    }

    private static byte[] zipped(String model, Budget budget) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (List<String> part : List.of(
                    List.of("[Content_Types].xml", TYPES),
                    List.of("_rels/.rels", RELATIONS),
                    List.of("3D/3dmodel.model", model))) {
                zip.putNextEntry(new ZipEntry(part.get(0)));
                byte[] text = (XML + part.get(1)).getBytes(UTF_8);
                for (int at = 0; at < text.length; at += ZIPPED_AT_ONCE) {
                    budget.checkTime();
                    zip.write(text, at, Math.min(ZIPPED_AT_ONCE, text.length - at));
                }
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }
}
