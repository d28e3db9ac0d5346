package org.hsms.core.vocabulary;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entity;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.GeneratedProfile;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.Keyframe;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;

/** The shapes, edits and asks that the product knows, and the value types through which they are read and written. */
public final class Vocabulary {
    public static final Kinds<Shape> SHAPES = new Kinds<>(Shape.class, "type");
    public static final Kinds<Edit> EDITS = new Kinds<>(Edit.class, "op");

    @SuppressWarnings("unchecked") // A class literal has no type argument.
    public static final Kinds<Ask<?>> ASKS = new Kinds<>((Class<Ask<?>>) (Class<?>) Ask.class, "ask");

    public static final ValueType<Shape> SHAPE = new ShapeType(SHAPES);
    public static final ValueType<Profile> PROFILE = new ProfileType();
    public static final ValueType<EulerOp> OPERATOR = new OperatorType();

    private static final ValueType<Step> STEP = new StepType();
    public static final ValueType<List<Step>> STEPS = ListType.of(STEP);

    /** An edit that it reads has the form in which it comes in at the {@link Edits door}. */
    public static final ValueType<Edit> EDIT = new SimpleType<>(
            Edits::read,
            Edits::write,
            EDITS::check,
            schemas -> schemas.refer(
                    "edit", () -> schemas.withFormulas(() -> Schemas.either(EDITS.schemas(schemas, Map.of())))));

    /** A number is an id; an object is a reference, a name, or else a point. */
    public static final ValueType<Pick> PICK = new SimpleType<>(
            node -> !node.isObject()
                    ? new Pick.Id(node.count())
                    : (node.has("origins")
                                    ? RecordType.of(Pick.Reference.class)
                                    : node.has("name")
                                            ? RecordType.of(Pick.Name.class)
                                            : RecordType.of(Pick.Near.class))
                            .read(node),
            pick -> pick instanceof Pick.Id id
                    ? id.id()
                    : RecordType.of(pick.getClass()).write(pick, new LinkedHashMap<>()),
            (pick, checker) -> RecordType.of(pick.getClass()).checkFields(pick, checker),
            schemas -> Schemas.either(List.of(
                    schemas.number("integer"),
                    RecordType.of(Pick.Near.class).schema(schemas),
                    RecordType.of(Pick.Name.class).schema(schemas),
                    RecordType.of(Pick.Reference.class).schema(schemas))));

    private static final Kinds<Entity> ENTITIES = new Kinds<>(Entity.class, "type");

    /** Any shape is an entity too. */
    public static final ValueType<Entity> ENTITY = new SimpleType<>(
            node -> ENTITIES.all().containsKey(node.get(ENTITIES.tag()).text())
                    ? ENTITIES.read(node, List.of())
                    : new Entity.Solid(SHAPE.read(node)),
            entity -> entity instanceof Entity.Solid solid ? SHAPE.write(solid.shape()) : ENTITIES.write(entity),
            (entity, checker) -> {
                if (entity instanceof Entity.Solid solid) {
                    SHAPE.check(solid.shape(), checker);
                } else {
                    ENTITIES.check(entity, checker);
                }
            },
            schemas -> schemas.refer(
                    "entity",
                    () -> Schemas.either(
                            List.of(SHAPE.schema(schemas), Schemas.either(ENTITIES.schemas(schemas, Map.of()))))));

    /** The keyframes of a motion, by the names of what they move. */
    public static final ValueType<Map<String, List<Keyframe>>> TRACKS = ValueTypes.mapOf(SimpleType.as(
            new ListType<>(RecordType.of(Keyframe.class), 1, ListType.ANY_SIZE),
            (keys, node) -> keys,
            keys -> keys,
            keys -> Checker.require(
                    IntStream.range(1, keys.size())
                            .allMatch(k -> keys.get(k).time().doubleValue()
                                    > keys.get(k - 1).time().doubleValue()),
                    "must be keys whose times ascend")));

    private static final Set<String> GENERATED = Stream.of(GeneratedShape.class, GeneratedProfile.class)
            .flatMap(family -> new Kinds<>(family, SHAPES.tag()).all().keySet().stream())
            .collect(Collectors.toUnmodifiableSet());

    private Vocabulary() {}

    /** The value type of any record, enum or scalar that is made of what the vocabulary knows. */
    public static <T> ValueType<T> typeOf(Class<T> type) {
        return ValueTypes.plain(type);
    }

    static Optional<ValueType<?>> sealed(Class<?> type) {
        return Optional.<ValueType<?>>ofNullable(Map.<Class<?>, ValueType<?>>of(
                                Shape.class,
                                SHAPE,
                                Profile.class,
                                PROFILE,
                                Step.class,
                                STEP,
                                Edit.class,
                                EDIT,
                                Pick.class,
                                PICK,
                                Entity.class,
                                ENTITY,
                                EulerOp.class,
                                OPERATOR)
                        .get(type))
                .or(() -> SketchTypes.of(type));
    }

    public static void check(Ask<?> ask) {
        ASKS.check(ask, new Checker(Limits.DEFAULT));
    }

    /** Whether the JSON of a shape, or of plain numbers, has a formula or a generated shape in it. */
    public static boolean needsModel(Object json) {
        if (json instanceof Map<?, ?> fields) {
            return fields.entrySet().stream()
                    .anyMatch(field -> field.getKey().equals(SHAPES.tag())
                            ? GENERATED.contains(String.valueOf(field.getValue()))
                            : needsModel(field.getValue()));
        }
        return json instanceof List<?> items ? items.stream().anyMatch(Vocabulary::needsModel) : json instanceof String;
    }
}
