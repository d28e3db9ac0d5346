package org.hsms.representations.formats.out.step;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/** An AP214 file that is being written: products, which are parts or assemblies of earlier products. */
public final class StepFile {
    private final Entities out;
    private final Budget budget;
    private final String application;
    private final List<String> units;
    private int occurrences;

    /** The references by which an assembly uses a product. */
    public record Product(String definition, String shape, String origin) {}

    /** A product in an assembly. Its placement must be rigid. */
    public record Member(String name, Affine placement, Product product) {}

    public StepFile(String name, Budget budget) {
        this.budget = budget;
        out = new Entities(name, budget);
        application = out.add("APPLICATION_CONTEXT('automotive design')");
        out.add("APPLICATION_PROTOCOL_DEFINITION", "'international standard','automotive_design',2000", application);
        units = List.of(
                out.add("(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"),
                out.add("(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))"),
                out.add("(NAMED_UNIT(*)SI_UNIT($,.STERADIAN.)SOLID_ANGLE_UNIT())"));
    }

    /** The placement may be any, since it is worked into the geometry. The solid must have a facet. */
    public Product part(String name, StepSolid solid, Affine placement, Consumer<String> warn) {
        SolidItems items = new SolidItems(name, solid, placement, out, budget);
        items.warnings().forEach(warn);
        String context = context(items.uncertainty());
        if (!items.styles().isEmpty()) {
            out.add("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION", "''", items.styles(), context);
        }
        return product(name, "ADVANCED_BREP_SHAPE_REPRESENTATION", items.lumps(), context);
    }

    public Product assembly(String name, List<Member> members) {
        List<String> places =
                members.stream().map(member -> axes(member.placement)).toList();
        Product whole = product(name, "SHAPE_REPRESENTATION", places, context(Accuracy.LEAST_UNCERTAINTY));
        for (int i = 0; i < members.size(); i++) {
            Product part = members.get(i).product;
            String usage = out.add(
                    "NEXT_ASSEMBLY_USAGE_OCCURRENCE",
                    "'" + ++occurrences + "'",
                    Entities.string(members.get(i).name),
                    "''",
                    whole.definition,
                    part.definition,
                    "$");
            String move = out.add("ITEM_DEFINED_TRANSFORMATION", "'',''", part.origin, places.get(i));
            String relation =
                    out.add("(" + Entities.record("REPRESENTATION_RELATIONSHIP", "'',''", part.shape, whole.shape)
                            + Entities.record("REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION", move)
                            + "SHAPE_REPRESENTATION_RELATIONSHIP())");
            out.add(
                    "CONTEXT_DEPENDENT_SHAPE_REPRESENTATION",
                    relation,
                    out.add("PRODUCT_DEFINITION_SHAPE", "'',''", usage));
        }
        return whole;
    }

    public byte[] finished() {
        return out.finished();
    }

    private String axes(Affine placement) {
        ApproxAffine map = ApproxAffine.of(placement);
        return out.axes(map.shift(), map.linear(V3.along(2)), map.linear(V3.along(0)));
    }

    /** Each representation has its own, since a context also stands for a coordinate system. */
    private String context(double uncertainty) {
        String measure = out.once(Entities.record(
                "UNCERTAINTY_MEASURE_WITH_UNIT",
                Entities.record("LENGTH_MEASURE", uncertainty),
                units.get(0),
                "'distance_accuracy_value',''"));
        return out.add("(GEOMETRIC_REPRESENTATION_CONTEXT(3)"
                + Entities.record("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT", List.of(measure))
                + Entities.record("GLOBAL_UNIT_ASSIGNED_CONTEXT", units) + "REPRESENTATION_CONTEXT('',''))");
    }

    private Product product(String name, String shapeType, List<String> items, String context) {
        String text = Entities.string(name);
        String field = out.once(Entities.record("PRODUCT_CONTEXT", "''", application, "'mechanical'"));
        String stage =
                out.once(Entities.record("PRODUCT_DEFINITION_CONTEXT", "'part definition'", application, "'design'"));
        String product = out.add("PRODUCT", text, text, "''", List.of(field));
        out.add("PRODUCT_RELATED_PRODUCT_CATEGORY", "'part',$", List.of(product));
        String definition = out.add(
                "PRODUCT_DEFINITION", "'design',''", out.add("PRODUCT_DEFINITION_FORMATION", "'',''", product), stage);
        String origin = axes(Affine.IDENTITY);
        String shape = out.add(
                shapeType,
                text,
                Stream.concat(Stream.of(origin), items.stream()).toList(),
                context);
        out.add("SHAPE_DEFINITION_REPRESENTATION", out.add("PRODUCT_DEFINITION_SHAPE", "'',''", definition), shape);
        return new Product(definition, shape, origin);
    }
}
