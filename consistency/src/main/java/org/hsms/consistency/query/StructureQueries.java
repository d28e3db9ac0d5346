package org.hsms.consistency.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Footprint;
import org.hsms.representations.approx.Bezier;
import org.hsms.representations.approx.V3;
import org.hsms.representations.arep.Arep;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.patch.Window;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.Drawing;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.faceting.Evaluator;
import org.hsms.representations.soe.Octree;

/** The asks about a form itself, which only that form can answer. */
record StructureQueries(QueryContext context) {
    /** Which of the ever wider windows around the solid cuts off a feature that has no end. */
    private static final int WINDOW_OF_THE_UNBOUNDED = 8;

    <T> Found.Page<T> faces(int offset, int limit, Function<FaceView, T> item) {
        return page(context.faces(), context.brep().snapshot().faces().stream(), offset, limit, item);
    }

    /** A local feature shows what it adds or, if that is nothing, what it cuts. */
    Found.Page<Found.Operand> operands(Ask.Operands page) {
        Collection<List<Tool>> features = context.forms().tools().stream()
                .collect(Collectors.groupingBy(Tool::id, LinkedHashMap::new, Collectors.toList()))
                .values();
        return page(
                features.size(),
                features.stream().map(both -> both.get(both.get(0).shape().equals(Slot.NOTHING) ? both.size() - 1 : 0)),
                page.offset(),
                page.limit(),
                this::operand);
    }

    List<Integer> adjacent(Ask.Adjacent ask) {
        return context.brep()
                .adjacency()
                .of(ask.from(), ask.id(), ask.to())
                .orElseThrow(() -> new HsmsException(
                        HsmsException.Kind.NOT_FOUND,
                        "/id",
                        "the solid has no " + ask.from().name().toLowerCase(Locale.ROOT) + " " + ask.id()));
    }

    <A, T> Found.Page<T> page(long total, Stream<A> all, int offset, int limit, Function<A, T> item) {
        context.budget().reserve((double) Math.min(limit, total - offset) * Footprint.WRITTEN_ITEM);
        return new Found.Page<>(
                total,
                all.skip(offset)
                        .limit(limit)
                        .map(one -> {
                            context.budget().checkTime();
                            return item.apply(one);
                        })
                        .toList());
    }

    static Found.FaceRow row(FaceView face) {
        return new Found.FaceRow(
                face.id(),
                V3.normalOf(face.plane()).toList(),
                face.loops().stream()
                        .map(loop -> IntStream.range(0, loop.size())
                                .mapToObj(i -> new Found.HalfRow(
                                        loop.half(i),
                                        loop.vertex(i).id(),
                                        V3.of(loop.vertex(i).point()).toList()))
                                .toList())
                        .toList());
    }

    Found.Page<Found.Cube> cells(Ask.Cells page) {
        Octree octree = context.forms().octree(context.budget());
        context.budget().reserve((double) Math.min(page.limit(), octree.root().cells()) * Footprint.SEARCH_BOX);
        List<Found.Cube> cubes = new ArrayList<>();
        octree.visit(
                page.offset(),
                (long) page.offset() + page.limit(),
                (box, isFull) -> cubes.add(new Found.Cube(V3.cornerOf(box, 0).toList(), box.extent(), isFull)));
        return new Found.Page<>(octree.root().cells(), cubes);
    }

    Found.Page<Found.Net> patches(Ask.Patches page) {
        Arep arep = context.forms().arep(context.budget());
        Map<String, ScalarField> fields = ScalarField.all(context);
        return page(arep.root().count(), arep.patches(), page.offset(), page.limit(), patch -> {
            context.budget().checkTime();
            Map<String, List<Double>> values = new TreeMap<>();
            fields.forEach((name, field) -> values.put(
                    name,
                    Arrays.stream(Bezier.through(
                                    parameters -> field.at(patch.jet(parameters).at())))
                            .boxed()
                            .toList()));
            return new Found.Net(patch.tricubic().stream().map(V3::toList).toList(), values);
        });
    }

    private Found.Operand operand(Tool tool) {
        Body body = tool.body(context.budget());
        if (Evaluator.isUnbounded(body.bounds())) {
            body = context.bounds().isEmpty()
                    ? Body.EMPTY
                    : Window.around(context.bounds(), WINDOW_OF_THE_UNBOUNDED).crop(body, context.budget());
        }
        return new Found.Operand(
                tool.id(),
                tool.op(),
                Drawing.of(
                        Snapshot.of(Sewing.sew(body, context.budget()), context.budget())
                                .faces(),
                        context.budget()));
    }
}
