package org.hsms.consistency.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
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
record StructureQueries(QueryContext scene) {
    Bid bid(Ask<?> ask) {
        if (ask instanceof Ask.Tree) {
            return only(Form.CSG, this::tree);
        } else if (ask instanceof Ask.Mesh page) {
            return only(
                    Form.BREP,
                    () -> page(
                            scene.faces(),
                            scene.brep().snapshot().faces().stream(),
                            page.offset(),
                            page.limit(),
                            Drawing::of));
        } else if (ask instanceof Ask.Operands page) {
            Collection<List<Tool>> features = scene.geometry().tools().stream()
                    .collect(Collectors.groupingBy(Tool::id, LinkedHashMap::new, Collectors.toList()))
                    .values();
            return only(
                    Form.CSG,
                    () -> page(
                            features.size(),
                            features.stream()
                                    .map(both ->
                                            both.get(both.get(0).shape().equals(Slot.NOTHING) ? both.size() - 1 : 0)),
                            page.offset(),
                            page.limit(),
                            this::operand));
        } else if (ask instanceof Ask.Painted) {
            return only(
                    Form.BREP,
                    () -> scene.view()
                            .paints()
                            .faces(scene.geometry().tools(), scene.brep().snapshot(), scene.budget()));
        } else if (ask instanceof Ask.Cells page) {
            return only(Form.SOE, () -> cells(page));
        } else if (ask instanceof Ask.Patches page) {
            return only(Form.AREP, () -> patches(page));
        } else if (ask instanceof Ask.Tables page) {
            return only(
                    Form.BREP,
                    () -> page(
                            scene.faces(),
                            scene.brep().snapshot().faces().stream(),
                            page.offset(),
                            page.limit(),
                            StructureQueries::row));
        } else if (ask instanceof Ask.Adjacent adjacent) {
            return only(
                    Form.BREP,
                    () -> scene.brep()
                            .adjacency()
                            .of(adjacent.from(), adjacent.id(), adjacent.to())
                            .orElseThrow(() -> new HsmsException(
                                    HsmsException.Kind.NOT_FOUND,
                                    "/id",
                                    "the solid has no " + adjacent.from().name().toLowerCase(Locale.ROOT) + " "
                                            + adjacent.id())));
        }
        return only(
                Form.BREP,
                () -> ask instanceof Ask.Counts
                        ? scene.brep().boundary(scene.budget()).topology()
                        : scene.brep().digest(scene.budget()));
    }

    private Bid only(Form form, Supplier<Object> value) {
        return Bid.of(form, Bid.UNPROVED, form == Form.BREP ? scene.faces() : new CostModel(scene).ready(form), value);
    }

    private Optional<Shape> tree() {
        return Fold.asShape(scene.geometry().tools());
    }

    private <A, T> Found.Page<T> page(long total, Stream<A> all, int offset, int limit, Function<A, T> item) {
        scene.budget().reserve((double) Math.min(limit, total - offset) * Footprint.WRITTEN_ITEM);
        return new Found.Page<>(
                total,
                all.skip(offset)
                        .limit(limit)
                        .map(one -> {
                            scene.budget().checkTime();
                            return item.apply(one);
                        })
                        .toList());
    }

    private static Found.FaceRow row(FaceView face) {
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

    private Found.Page<Found.Cube> cells(Ask.Cells page) {
        Octree octree = scene.geometry().octree(scene.budget());
        scene.budget().reserve((double) Math.min(page.limit(), octree.root().cells()) * Footprint.SEARCH_BOX);
        List<Found.Cube> cubes = new ArrayList<>();
        octree.visit(
                page.offset(),
                (long) page.offset() + page.limit(),
                (box, isFull) -> cubes.add(new Found.Cube(V3.cornerOf(box, 0).toList(), box.extent(), isFull)));
        return new Found.Page<>(octree.root().cells(), cubes);
    }

    private Found.Page<Found.Net> patches(Ask.Patches page) {
        Arep arep = scene.geometry().arep(scene.budget());
        Map<String, ScalarField> fields = ScalarField.all(scene);
        return page(arep.root().count(), arep.patches(), page.offset(), page.limit(), patch -> {
            scene.budget().checkTime();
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
        Body body = tool.body(scene.budget());
        if (Evaluator.isUnbounded(body.bounds())) {
            body = scene.bounds().isEmpty()
                    ? Body.EMPTY
                    : Window.around(scene.bounds(), 8).crop(body, scene.budget());
        }
        return new Found.Operand(
                tool.id(),
                tool.op(),
                Drawing.of(
                        Snapshot.of(Sewing.sew(body, scene.budget()), scene.budget())
                                .faces(),
                        scene.budget()));
    }
}
