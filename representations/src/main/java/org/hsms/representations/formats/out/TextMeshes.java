package org.hsms.representations.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;

/** OBJ and OFF. */
final class TextMeshes {
    private TextMeshes() {}

    private static byte[] lines(
            String head, List<RoundedMesh> meshes, String pointMark, String faceMark, int firstIndex) {
        StringBuilder out = new StringBuilder(head);
        for (RoundedMesh mesh : meshes) {
            mesh.eachPoint(point ->
                    out.append(pointMark).append(ExportedSolid.text(point, " ")).append('\n'));
        }
        int first = firstIndex;
        for (RoundedMesh mesh : meshes) {
            for (int corner = 0; corner < 3 * mesh.size(); corner++) {
                out.append(corner % 3 == 0 ? faceMark : "")
                        .append(mesh.vertex(corner) + first)
                        .append(corner % 3 == 2 ? '\n' : ' ');
            }
            first += mesh.points().size();
        }
        return out.toString().getBytes(UTF_8);
    }

    static byte[] obj(List<RoundedMesh> meshes) {
        return lines("# HSMS, millimetres\n", meshes, "v ", "f ", 1);
    }

    static byte[] off(List<RoundedMesh> meshes) {
        int points = meshes.stream().mapToInt(mesh -> mesh.points().size()).sum();
        int triangles = meshes.stream().mapToInt(RoundedMesh::size).sum();
        return lines("OFF\n" + points + " " + triangles + " 0\n", meshes, "", "3 ", 0);
    }
}
