package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.BadShape;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.surface.SurfaceTolerances;

/**
 * A feature's source in its axes, whose heights of "through" are yet to be given their numbers.
 *
 * @param frame from those axes to the solid's
 * @param path points to the edit in the call
 */
record StandingSource(
        OutsideFigures.Filled filled,
        Feature.Op op,
        boolean isOnAFace,
        Affine frame,
        Definitions definitions,
        double tolerance,
        String path) {

    /** The same after a shift. */
    StandingSource shifted(Affine shift) {
        return new StandingSource(filled, op, isOnAFace, frame.then(shift), definitions, tolerance, path);
    }

    /** Once each height of "through" has been given its number. */
    Shape shape(Consumer<ThroughShape> lengthen) {
        Shape own = definitions.derive(rewritten(lengthen), path + "/shape");
        return isOnAFace || !frame.isIdentity() ? own.place(Steps.of(frame)) : own;
    }

    private Map<String, Object> rewritten(Consumer<ThroughShape> change) {
        return Footing.runsThrough(filled.now(), definitions.scope())
                ? new SourceWalk(ThroughShape::isOne, definitions)
                        .rewrite(
                                filled.now(),
                                path + "/shape",
                                List.of(frame),
                                part -> change.accept(new ThroughShape(part)))
                : filled.now();
    }

    /** On a face, what takes material away runs into it. */
    int sense(ThroughShape shape) {
        boolean leadsOut = isOnAFace
                && op != Feature.Op.ADD
                && ApproxAffine.of(frame).linear(V3.along(2)).dot(shape.direction(1)) > SurfaceTolerances.SAME;
        return shape.isHole() || leadsOut ? -1 : 1;
    }

    Footing.Derived upTo(EndFace end) {
        List<ThroughShape> all = new ArrayList<>();
        rewritten(all::add);
        if (all.isEmpty()) {
            throw HsmsException.invalid(path + "/to", "needs a shape whose height or depth is \"through\"");
        }
        all.stream().filter(ThroughShape::isCentred).findFirst().ifPresent(one -> {
            throw HsmsException.invalid(one.path(), "a centred shape cannot run up to a face");
        });
        ToIntFunction<ThroughShape> sense = one -> end.sense(one, sense(one));
        if (all.stream()
                .allMatch(one -> end.exactLength(one, sense.applyAsInt(one)).isPresent())) {
            Shape shape = shape(one -> one.run(
                    sense.applyAsInt(one),
                    end.exactLength(one, sense.applyAsInt(one)).orElseThrow()));
            return new Footing.Derived(filled.kept(), shape, shape);
        }
        V3 direction = directionOf(all, sense);
        // A stub of the shape shows where it starts.
        List<V3> start = cornersOf(shape(one -> one.run(sense.applyAsInt(one), BigDecimal.valueOf(tolerance))));
        double distance = end.farthest(start, direction);
        // Twice as far leaves room for what a true outline has beyond its facets.
        Shape past = shape(one -> one.run(sense.applyAsInt(one), ThroughAll.beyond(2 * distance / one.leastStretch())));
        return new Footing.Derived(filled.kept(), end.trim(past, start, direction), past);
    }

    /** The one way in which all run, which they must if a surface is to cut them off. */
    private V3 directionOf(List<ThroughShape> all, ToIntFunction<ThroughShape> sense) {
        V3 direction = all.get(0).direction(sense.applyAsInt(all.get(0)));
        for (ThroughShape one : all) {
            if (!one.isStraight()) {
                throw new Unsupported(
                        path + "/to", "a tapered or twisted shape can only run up to a face that is square to it");
            } else if (!one.runsAlong(direction, sense.applyAsInt(one))) {
                throw new Unsupported(path + "/to", "its parts must all run one way to end on this face");
            }
        }
        return direction;
    }

    private List<V3> cornersOf(Shape shape) {
        try {
            return Evaluator.bounded(Evaluator.evaluate(shape, new Faceting(tolerance), definitions.budget()), shape)
                    .points()
                    .stream()
                    .map(V3::of)
                    .toList();
        } catch (BadShape bad) {
            throw Definitions.located(bad.within(shape, path + "/shape"), filled.now(), path + "/shape");
        }
    }
}
