package org.hsms.consistency.edit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Topology;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.brep.check.Digest;
import org.hsms.representations.fixtures.Bodies;

/** Edits the solid "s" as the protocol would, and holds its stored faces to its features after every call. */
final class Script {
    final Workbench bench = new Workbench(0.05);

    Script(String... edits) {
        Stream.of(edits).forEach(this::then);
    }

    static String box(Object x, Object y, Object z, String... steps) {
        return "{'type':'box','size':[%s,%s,%s],'place':[%s]}".formatted(x, y, z, String.join(",", steps));
    }

    static String cylinder(double r, Object h, String... steps) {
        return "{'type':'cylinder','r':%s,'h':%s,'place':[%s]}".formatted(r, h, String.join(",", steps));
    }

    static String at(double x, double y, double z) {
        return "{'translate':[%s,%s,%s]}".formatted(x, y, z);
    }

    static String near(String field, double x, double y, double z) {
        return "'%s':{'near':[%s,%s,%s]}".formatted(field, x, y, z);
    }

    static String named(String field, String name) {
        return "'%s':{'name':'%s'}".formatted(field, name);
    }

    static String edit(String op, String id, String shape, String... more) {
        return "'op':'%s','id':'%s','shape':%s".formatted(op, id, shape)
                + Stream.of(more).map(field -> "," + field).collect(Collectors.joining());
    }

    static String op(String op, String id) {
        return "'op':'%s','id':'%s'".formatted(op, id);
    }

    /** In one call. */
    Script then(String... edits) {
        bench.apply(Stream.of(edits)
                .map(fields -> "{" + (fields.contains("'param'") ? "" : "'solid':'s',") + fields + "}")
                .map(json -> Vocabulary.EDIT.read(Bodies.json(json)))
                .toArray(Edit[]::new));
        Budget budget = Budget.unlimited();
        bench.model()
                .find("s")
                .ifPresent(solid -> assertEquals(
                        Digest.of(solid.evaluateAfresh(budget), budget), Digest.of(solid.boundary(), budget)));
        return this;
    }

    Script refuses(String path, String words, String... edits) {
        HsmsException refusal = assertThrows(HsmsException.class, () -> then(edits));
        assertEquals(path.isEmpty() ? "" : "/edits/0" + path, refusal.path().orElse(""), refusal.getMessage());
        assertTrue(refusal.reason().contains(words), refusal.getMessage());
        return this;
    }

    Script hasVolume(double expected) {
        assertEquals(
                List.of(),
                features().stream()
                        .filter(feature -> !feature.suppressed() && feature.isIdle())
                        .map(feature -> broken(feature.id()))
                        .toList());
        assertEquals(expected, bench.volume("s"), 1e-6);
        return this;
    }

    List<Feature> features() {
        return bench.model().solid("s", "").contents().features();
    }

    String broken(String id) {
        return features().stream()
                .filter(feature -> feature.id().equals(id))
                .flatMap(feature -> feature.recipe().flatMap(Feature.Recipe::broken).stream())
                .collect(Collectors.joining());
    }

    List<String> names() {
        return bench.value(new Ask.Faces(0, 1000)).items().stream()
                .map(Found.Face::name)
                .sorted()
                .toList();
    }

    Topology topology() {
        return bench.value(new Ask.Counts());
    }
}
