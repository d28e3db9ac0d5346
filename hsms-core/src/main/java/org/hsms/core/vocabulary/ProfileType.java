package org.hsms.core.vocabulary;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;

/** Profiles. One of rings is written as just their list. */
final class ProfileType extends PlacedType<Profile> {
    private static final int FEWEST_CORNERS = 3;

    private final ValueType<List<List<Vec2>>> rings = new ListType<>(
            new ListType<>(ValueTypes.plain(Vec2.class), FEWEST_CORNERS, ListType.ANY_SIZE), 1, ListType.ANY_SIZE);

    private final ValueType<List<List<Profile.Node>>> curved = new ListType<>(
            SimpleType.as(
                    new ListType<>(new RingNodeType(), FEWEST_CORNERS, ListType.ANY_SIZE),
                    (ring, node) -> ring,
                    ring -> ring,
                    RingNodeType::checkOrder),
            1,
            ListType.ANY_SIZE);

    ProfileType() {
        super(new Kinds<>(Profile.class, "type"), "profile");
    }

    /** The type of profiles, which also lets one ring of one point pass. */
    static ValueType<Object> orPoint(ValueType<Object> profiles) {
        return new SimpleType<>(
                profiles::read,
                profiles::write,
                (profile, checker) -> {
                    if (profile instanceof Profile.Rings plain
                            && plain.rings().size() == 1
                            && plain.rings().get(0).size() == 1) {
                        Checker.within(
                                "/0/0",
                                () -> ValueTypes.plain(Vec2.class)
                                        .check(plain.rings().get(0).get(0), checker));
                    } else {
                        profiles.check(profile, checker);
                    }
                },
                profiles::schema);
    }

    @Override
    Profile placed(Profile inner, List<Step> steps) {
        return new Profile.Placed(inner, steps);
    }

    @Override
    Optional<WithSteps<Profile>> placing(Profile profile) {
        return profile instanceof Profile.Placed placed
                ? Optional.of(new WithSteps<>(placed.profile(), placed.steps()))
                : Optional.empty();
    }

    @Override
    public Profile read(JsonNode node) {
        if (node.isObject()) {
            return super.read(node);
        }
        boolean isPlain = true;
        for (JsonNode ring : node.list(each -> each)) {
            isPlain &= !(ring.value() instanceof List<?> items && items.stream().anyMatch(Map.class::isInstance));
            if (ring.value() instanceof List<?> points && !points.isEmpty() && points.get(0) instanceof BigDecimal) {
                throw ring.invalid(
                        "must be a ring of points: a profile is a list of rings, as in [[[0, 0], [1, 0], [0, 1]]]");
            }
        }
        return isPlain ? new Profile.Rings(rings.read(node)) : simplest(curved.read(node));
    }

    /** Rings whose corners are all sharp are plain, however they were written. */
    private static Profile simplest(List<List<Profile.Node>> rings) {
        boolean isPlain = rings.stream()
                .flatMap(List::stream)
                .allMatch(node ->
                        node instanceof Profile.Corner corner && corner.round().signum() == 0);
        return !isPlain
                ? new Profile.Curved(rings)
                : new Profile.Rings(rings.stream()
                        .map(ring -> ring.stream()
                                .map(node -> ((Profile.Corner) node).at())
                                .toList())
                        .toList());
    }

    @Override
    Object writeUnplaced(Profile profile) {
        if (profile instanceof Profile.Curved given) {
            return curved.write(given.rings());
        }
        return profile instanceof Profile.Rings plain ? rings.write(plain.rings()) : kinds.write(profile);
    }

    @Override
    void checkUnplaced(Profile profile, Checker checker) {
        checker.descend(profile, profile instanceof Profile.Combined ? 1 : 0, () -> {
            if (profile instanceof Profile.Rings plain) {
                rings.check(plain.rings(), checker);
            } else if (profile instanceof Profile.Curved given) {
                curved.check(given.rings(), checker);
            } else {
                kinds.check(profile, checker);
            }
        });
    }

    @Override
    public Object schema(Schemas schemas) {
        return Schemas.either(List.of(schemas.withFormulas(() -> curved.schema(schemas)), super.schema(schemas)));
    }
}
