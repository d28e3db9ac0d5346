package org.hsms.representations.formats;

import static org.hsms.representations.fixtures.Bodies.UNLIMITED;
import static org.hsms.representations.fixtures.Bodies.body;
import static org.hsms.representations.fixtures.Bodies.box;
import static org.hsms.representations.fixtures.Bodies.shape;
import static org.hsms.representations.fixtures.Bodies.valid;
import static org.hsms.representations.fixtures.FlushShapes.ASKEW;
import static org.hsms.representations.fixtures.Shapes.combine;
import static org.hsms.representations.fixtures.Shapes.digest;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Shape;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.bool.Booleans;
import org.hsms.representations.fixtures.FlushShapes;
import org.junit.jupiter.api.Test;

class FeatureSplitTest {
    private static List<String> names(Shape shape) {
        return FeatureSplit.features(shape).stream()
                .map(feature -> feature.op() + " " + feature.id())
                .toList();
    }

    @Test
    void booleansOpenIntoFeaturesNamedAfterTheirKinds() {
        Shape box = shape("{'type': 'box', 'size': [1, 1, 1]}");
        Shape rod = shape("{'type': 'cone', 'r1': 1, 'r2': 1, 'h': 1}");
        Shape tools = combine(Combiner.UNION, rod, combine(Combiner.HULL, box, rod));
        assertEquals(
                List.of("ADD box1", "ADD box2", "CUT cylinder1", "CUT hull1"),
                names(combine(Combiner.DIFFERENCE, combine(Combiner.UNION, box, box), tools)
                        .place(ASKEW)));
    }

    @Test
    void anyOtherKindIsOneFeature() {
        Shape voxels = shape("{'type': 'voxels', 'size': 1, 'cells': [[0, 0, 0], [2, 0, 0]]}");
        assertEquals(List.of(new Feature("voxels1", Feature.Op.ADD, voxels)), FeatureSplit.features(voxels));
    }

    @Property(tries = 30, seed = "1", shrinking = ShrinkingMode.OFF)
    void theFeaturesFoldToTheShape(@ForAll long seed) {
        Random random = new Random(seed);
        Shape shape = combine(
                        Combiner.INTERSECTION,
                        new FlushShapes(random).tree(2).place(ASKEW),
                        new FlushShapes(random).tree(1))
                .place(ASKEW);
        Body folded = Body.EMPTY;
        for (Feature feature : FeatureSplit.features(shape)) {
            folded = switch (feature.op()) {
                case ADD -> Booleans.union(folded, body(feature.shape()), UNLIMITED);
                case CUT -> Booleans.difference(folded, body(feature.shape()), UNLIMITED);
                case INTERSECT -> Booleans.intersection(folded, body(feature.shape()), UNLIMITED);
            };
        }
        assertEquals(digest(valid(shape)), digest(valid(folded)));
    }
}
