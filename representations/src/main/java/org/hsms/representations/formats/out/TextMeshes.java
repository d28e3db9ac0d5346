package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.hsms.core.model.Found;
import org.hsms.core.run.Budget;
import org.hsms.representations.formats.mesh.ThreeMfReader;

/** OBJ, OFF and 3MF. */
final class TextMeshes {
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

    private TextMeshes() {}

    private static byte[] lines(String head, RoundedMesh mesh, String pointMark, String faceMark, int firstIndex) {
        StringBuilder out = new StringBuilder(head);
        mesh.eachPoint(point ->
                out.append(pointMark).append(ExportedSolid.text(point, " ")).append('\n'));
        for (int corner = 0; corner < 3 * mesh.size(); corner++) {
            out.append(corner % 3 == 0 ? faceMark : "")
                    .append(mesh.vertex(corner) + firstIndex)
                    .append(corner % 3 == 2 ? '\n' : ' ');
        }
        return out.toString().getBytes(UTF_8);
    }

    static byte[] obj(RoundedMesh mesh) {
        return lines("# HSMS, millimetres\n", mesh, "v ", "f ", 1);
    }

    static byte[] off(RoundedMesh mesh) {
        return lines("OFF\n" + mesh.points().size() + " " + mesh.size() + " 0\n", mesh, "", "3 ", 0);
    }

    private static String escaped(String text) {
        return text.replaceAll("[\\p{Cc}\\uFFFE\\uFFFF]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace("\"", "&quot;");
    }

    static byte[] threeMf(RoundedMesh mesh, String name, IntFunction<Optional<Found.Paint>> paint, Budget budget) {
        Map<RoundedMesh.Material, List<Integer>> groups = mesh.byPaint(paint);
        StringBuilder model =
                new StringBuilder("<model unit=\"millimeter\" xmlns=\"" + ThreeMfReader.CORE + "\">\n<resources>\n");
        if (mesh.size() > 0) {
            model.append("<basematerials id=\"2\">\n");
            groups.keySet()
                    .forEach(own -> model.append(
                            "<base name=\"" + escaped(own.name()) + "\" displaycolor=\"" + own.colour() + "\"/>\n"));
            model.append("</basematerials>\n<object id=\"1\" pid=\"2\" pindex=\"0\" name=\"" + escaped(name)
                    + "\"><mesh><vertices>\n");
            mesh.eachPoint(at -> model.append("<vertex x=\"" + ExportedSolid.text(at.x()) + "\" y=\""
                    + ExportedSolid.text(at.y()) + "\" z=\"" + ExportedSolid.text(at.z()) + "\"/>\n"));
            model.append("</vertices><triangles>\n");
            int index = 0;
            for (List<Integer> group : groups.values()) {
                for (int t : group) {
                    model.append("<triangle v1=\"" + mesh.vertex(3 * t) + "\" v2=\"" + mesh.vertex(3 * t + 1)
                            + "\" v3=\"" + mesh.vertex(3 * t + 2) + (index == 0 ? "" : "\" p1=\"" + index) + "\"/>\n");
                }
                index++;
            }
            model.append("</triangles></mesh></object>\n");
        }
        model.append(
                "</resources>\n<build>" + (mesh.size() > 0 ? "<item objectid=\"1\"/>" : "") + "</build>\n</model>\n");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (List<String> part : List.of(
                    List.of("[Content_Types].xml", TYPES),
                    List.of("_rels/.rels", RELATIONS),
                    List.of("3D/3dmodel.model", model.toString()))) {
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
