package org.hsms.tests;

import static org.hsms.tests.Shapes.at;
import static org.hsms.tests.Shapes.box;
import static org.hsms.tests.Shapes.mm;
import static org.hsms.tests.Shapes.turn;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;

/** Random shapes on a small grid, so that flush faces, shared edges and point contact are the ordinary cases. */
record FlushShapes(Random random) {
    static final Step ASKEW = turn(13, 47, 71);

    FlushShapes(long seed) {
        this(new Random(seed));
    }

    Shape primitive() {
        Shape shape = switch (random.nextInt(10)) {
            case 0 -> new Shape.Cylinder(mm(size()), mm(size()), false, 4 + 2 * random.nextInt(3));
            case 1 -> new Shape.Cone(mm(size()), mm(0), mm(size()), false, 4);
            case 2 -> new Shape.Sphere(mm(size()), 4);
            case 3 ->
                new Shape.Extrude(
                        new Profile.Rings(List.of(List.of(Vec2.of(0, 0), Vec2.of(2, 2), Vec2.of(2, 0), Vec2.of(0, 2)))),
                        mm(size()),
                        Vec2.of(1, 1),
                        1);
            case 4 ->
                new Shape.Revolve(
                        new Profile.Rings(
                                List.of(List.of(Vec2.of(random.nextInt(2), 0), Vec2.of(2, 0), Vec2.of(2, 2)))),
                        mm(90 * (1 + random.nextInt(4))),
                        4);
            default -> box(size(), size(), size());
        };
        return shape.place(
                turn(90 * random.nextInt(4), 90 * random.nextInt(4), 0),
                at(random.nextInt(5), random.nextInt(5), random.nextInt(5)));
    }

    Shape tree(int depth) {
        if (depth == 0) {
            return primitive();
        }
        List<Combiner> likely = List.of(
                Combiner.UNION,
                Combiner.UNION,
                Combiner.UNION,
                Combiner.DIFFERENCE,
                Combiner.DIFFERENCE,
                Combiner.HULL);
        return new Shape.Combined(
                likely.get(random.nextInt(likely.size())),
                Stream.generate(() -> tree(depth - 1))
                        .limit(2 + random.nextInt(2))
                        .toList());
    }

    private int size() {
        return 1 + random.nextInt(3);
    }
}
