package org.hsms.representations.formats.out;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hsms.core.run.Budget;
import org.hsms.representations.formats.PartTree;
import org.hsms.representations.formats.out.step.StepFile;
import org.hsms.representations.formats.out.step.StepSolid;

/** A tree of parts as STEP AP214, with one product for each of its nodes. */
final class StepWriter {
    private StepWriter() {}

    /** The occurrences must be rigid. A part's own placement may be any. An empty part is a product with no shape. */
    static byte[] write(PartTree<ExportedSolid> tree, Consumer<String> warn, Budget budget) {
        StepFile file = new StepFile(tree.name(), budget);
        Map<PartTree<ExportedSolid>, StepFile.Product> products = new HashMap<>();
        for (PartTree<ExportedSolid> node : tree.nodes()) {
            if (node instanceof PartTree.Part<ExportedSolid> part
                    && part.content().boundary().faceCount() > 0) {
                ExportedSolid solid = part.content();
                Consumer<String> named =
                        node.equals(tree) ? warn : text -> warn.accept("\"" + part.name() + "\": " + text);
                StepSolid faces = solid.trueFaces().apply(budget);
                budget.stage("writing");
                products.put(node, file.part(part.name(), faces, solid.placement(), named));
            } else {
                List<PartTree.Occurrence<ExportedSolid>> members =
                        node instanceof PartTree.Group<ExportedSolid> group ? group.members() : List.of();
                List<StepFile.Member> placed = members.stream()
                        .map(member -> new StepFile.Member(
                                member.nameOrProduct(), member.affine(), requireNonNull(products.get(member.of()))))
                        .toList();
                products.put(node, file.assembly(node.name(), placed));
            }
        }
        return file.finished();
    }
}
