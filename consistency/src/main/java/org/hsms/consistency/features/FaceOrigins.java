package org.hsms.consistency.features;

import java.util.ArrayList;
import java.util.List;
import org.hsms.core.model.Feature;
import org.hsms.core.run.Budget;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.brep.body.Face;
import org.hsms.representations.brep.planar.Regions;

/** Finds the features that give a face area. Where several do, the latest counts. */
public final class FaceOrigins {
    private FaceOrigins() {}

    /** A feature, and the face of its own body that lies there. */
    public record Origin(Tool tool, Face side) {}

    /** The tools are in order, and the result is latest first. */
    public static List<Origin> of(Face face, List<Tool> tools, Budget budget) {
        List<Origin> found = new ArrayList<>();
        Edges left = face.edges();
        for (int i = tools.size() - 1; i >= 0 && left.size() > 0; i--) {
            Tool tool = tools.get(i);
            for (Face side : tool.bounds(budget).meets(face.bounds()) ? sidesIn(face, tool, budget) : List.<Face>of()) {
                Edges outline = tool.op() == Feature.Op.CUT ? side.edges().reversed() : side.edges();
                Regions.Clipped clipped = Regions.clip(face.plane(), left, outline, budget);
                if (clipped.intersection().size() > 0) {
                    found.add(new Origin(tool, side));
                    left = clipped.difference();
                }
            }
        }
        return found;
    }

    private static List<Face> sidesIn(Face face, Tool tool, Budget budget) {
        Body body = tool.body(budget);
        List<Face> sides = new ArrayList<>();
        body.faceTree()
                .search(face.bounds(), face.plane(), i -> sides.add(body.faces().get(i)));
        sides.removeIf(side -> side.plane().coincidence(face.plane()) != (tool.op() == Feature.Op.CUT ? -1 : 1));
        return sides;
    }
}
