package org.hsms.consistency.local;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.consistency.parametric.Definitions;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.LocalEdit;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Edits;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.RecordType;
import org.hsms.core.vocabulary.Scope;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.brep.store.Snapshot;
import org.jspecify.annotations.Nullable;

/** A local edit as its feature keeps it: what it stands on, and how its material follows from that. */
public final class LocalRecipe {
    private static final String TYPE = Vocabulary.SHAPES.tag();
    private static final List<String> NOT_KEPT = List.of(Vocabulary.EDITS.tag(), "solid", "id", "label");
    private static final RecordType<RawMaterial> MATERIAL = RecordType.of(RawMaterial.class);
    private static final String RAW = "euler";
    private static final String SHELL = "shell";

    private final Ask.Element kind;
    /** By the fields that hold them, in the order in which the material takes their references. */
    private final List<Map.Entry<String, List<Pick>>> picks;

    private final BiFunction<List<Pick.Reference>, LocalFeatures.Setting, LocalFeatures.Material> material;

    private LocalRecipe(
            Ask.Element kind,
            List<Pick> picks,
            BiFunction<List<Pick.Reference>, LocalFeatures.Setting, LocalFeatures.Material> material) {
        this(kind, material, List.of(Map.entry(kind.name().toLowerCase(Locale.ROOT), picks)));
    }

    private LocalRecipe(
            Ask.Element kind,
            BiFunction<List<Pick.Reference>, LocalFeatures.Setting, LocalFeatures.Material> material,
            List<Map.Entry<String, List<Pick>>> picks) {
        this.kind = kind;
        this.picks = picks;
        this.material = material;
    }

    /** What raw operators did, as their feature stores it. */
    public record RawMaterial(Shape added, Shape removed) {
        LocalFeatures.Material material() {
            return new LocalFeatures.Material(added, removed);
        }
    }

    private record Maker(String path) implements LocalEdit.Handler<LocalRecipe> {
        @Override
        public LocalRecipe push(LocalEdit.Push edit) {
            return new LocalRecipe(
                    Ask.Element.FACE,
                    List.of(edit.face()),
                    (face, setting) -> Pushing.material(face.get(0), edit.distance(), setting));
        }

        @Override
        public LocalRecipe chamfer(LocalEdit.Chamfer edit) {
            return new LocalRecipe(
                    Ask.Element.EDGE,
                    edit.edges(),
                    (edges, setting) -> BlendFeature.derive(edges, edit.distance(), false, edit.chain(), setting));
        }

        @Override
        public LocalRecipe fillet(LocalEdit.Fillet edit) {
            return new LocalRecipe(
                    Ask.Element.EDGE,
                    edit.edges(),
                    (edges, setting) -> BlendFeature.derive(edges, edit.radius(), true, edit.chain(), setting));
        }

        @Override
        public LocalRecipe shell(LocalEdit.Shell edit) {
            return new LocalRecipe(
                    Ask.Element.FACE,
                    (open, setting) -> Shelling.material(open, edit.thickness(), setting),
                    List.of(Map.entry("open", edit.open())));
        }

        @Override
        public LocalRecipe draft(LocalEdit.Draft edit) {
            return new LocalRecipe(
                    Ask.Element.FACE,
                    (faces, setting) ->
                            DraftFeature.material(faces.get(0), faces.subList(1, faces.size()), edit.angle(), setting),
                    List.of(Map.entry("neutral", List.of(edit.neutral())), Map.entry("face", edit.faces())));
        }

        @Override
        public LocalRecipe tweak(LocalEdit.Tweak edit) {
            return new LocalRecipe(
                    Ask.Element.VERTEX,
                    List.of(edit.vertex()),
                    (vertex, setting) -> LocalFeatures.tweak(vertex, edit.to(), setting));
        }

        @Override
        public LocalRecipe mirror(LocalEdit.Mirror edit) {
            return new LocalRecipe(
                    Ask.Element.FACE,
                    List.of(),
                    (none, setting) -> Copying.material(edit.of(), CopyPlaces.of(edit, setting), setting));
        }

        @Override
        public LocalRecipe repeat(LocalEdit.Repeat edit) {
            return new LocalRecipe(
                    Ask.Element.FACE,
                    List.of(),
                    (none, setting) -> Copying.material(edit.of(), CopyPlaces.of(edit, setting), setting));
        }

        @Override
        public LocalRecipe euler(LocalEdit.Euler edit) {
            throw noRecipe();
        }

        @Override
        public LocalRecipe tidy(LocalEdit.Tidy edit) {
            throw noRecipe();
        }

        @Override
        public LocalRecipe paint(LocalEdit.Paint edit) {
            throw noRecipe();
        }

        private HsmsException noRecipe() {
            return HsmsException.invalid(path + "/type", "is an edit that no feature can be set to");
        }
    }

    /** The source to keep for an edit: its fields, with a reference in place of each id, point or name. */
    public static Map<String, Object> sourceOf(LocalEdit edit, Snapshot solid, UpstreamSolid upstream, String path) {
        LocalRecipe recipe = edit.applyTo(new Maker(path));
        Map<String, Object> source = Vocabulary.EDITS.write(edit);
        source.put(TYPE, Vocabulary.EDITS.kindOf(edit).word());
        for (Map.Entry<String, List<Pick>> field : recipe.picks) {
            List<Object> references = IntStream.range(0, field.getValue().size())
                    .mapToObj(k -> new Referring(upstream, solid, pathOfPick(path, field, k))
                            .referTo(field.getValue().get(k), recipe.kind))
                    .map(Vocabulary.PICK::write)
                    .toList();
            if (!references.isEmpty()) {
                source.put(field.getKey(), references.size() == 1 ? references.get(0) : references);
            }
        }
        NOT_KEPT.forEach(source::remove);
        return source;
    }

    /** Raw operators stand on nothing, and keep just what they did. */
    public static Map<String, Object> sourceOf(LocalFeatures.Material done) {
        return Map.of(TYPE, RAW, "added", done.added(), "removed", done.removed());
    }

    /** The sides that the references in a source mention, found without reading it as an edit. */
    public static Stream<Pick.Origin> originsIn(@Nullable Object source) {
        if (source instanceof Map<?, ?> fields) {
            return fields.get("feature") instanceof String feature && fields.get("side") instanceof String side
                    ? Stream.of(new Pick.Origin(feature, side))
                    : fields.values().stream().flatMap(LocalRecipe::originsIn);
        }
        return source instanceof List<?> items ? items.stream().flatMap(LocalRecipe::originsIn) : Stream.empty();
    }

    public static boolean isOfRawOperators(Feature feature) {
        return feature.recipe()
                .filter(recipe -> RAW.equals(recipe.source().get(TYPE)))
                .isPresent();
    }

    public static LocalRecipe of(Feature feature, String path, Definitions definitions) {
        if (isOfRawOperators(feature)) {
            return new LocalRecipe(
                    Ask.Element.FACE,
                    List.of(),
                    (none, setting) ->
                            MATERIAL.read(JsonNode.root(fieldsOf(feature))).material());
        }
        return editOf(feature, path, definitions.scope(), definitions.budget()).applyTo(new Maker(path));
    }

    private static Map<String, Object> fieldsOf(Feature feature) {
        Map<String, Object> fields =
                new TreeMap<>(feature.recipe().orElseThrow().source());
        fields.remove(TYPE);
        return fields;
    }

    /** For a local feature that is not of raw operators. */
    static LocalEdit editOf(Feature feature, String path, Scope scope, Budget budget) {
        Map<String, Object> fields = fieldsOf(feature);
        String word = String.valueOf(feature.recipe().orElseThrow().source().get(TYPE));
        JsonNode.at(path, fields)
                .only(requireNonNull(Vocabulary.EDITS.all().get(word)).type().fieldNames().stream()
                        .filter(name -> !NOT_KEPT.contains(name))
                        .toList());
        fields.put("solid", feature.id());
        return (LocalEdit) Edits.typed(new Edit.Described(word, fields), path, () -> scope, budget.limits());
    }

    /** The ids of the features that a mirror or a repeat copies. Any other feature copies none. */
    public static List<String> copiedBy(Feature feature) {
        return feature.isLocal() && feature.recipe().orElseThrow().source().get("of") instanceof List<?> ids
                ? ids.stream().map(String::valueOf).toList()
                : List.of();
    }

    /** Whether a feature stands on all of the solid before it, as a shell does, and not only on what it picks. */
    public static boolean standsOnAll(Feature feature) {
        return feature.recipe()
                .filter(recipe -> SHELL.equals(recipe.source().get(TYPE)))
                .isPresent();
    }

    private static String pathOfPick(String path, Map.Entry<String, List<Pick>> field, int index) {
        return path + "/" + field.getKey() + (field.getValue().size() > 1 ? "/" + index : "");
    }

    public List<Pick.Reference> references(String path) {
        return picks.stream()
                .flatMap(field -> IntStream.range(0, field.getValue().size()).mapToObj(k -> {
                    if (field.getValue().get(k) instanceof Pick.Reference reference) {
                        return reference;
                    }
                    throw HsmsException.invalid(
                            pathOfPick(path, field, k), "must be a reference, as the feature has it now");
                }))
                .toList();
    }

    public LocalFeatures.Material derive(
            UpstreamSolid upstream, Definitions definitions, double tolerance, String path) {
        return material.apply(references(path), new LocalFeatures.Setting(upstream, definitions, tolerance, path));
    }
}
