package org.hsms.core.vocabulary;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;

/** Profiles. One of plain rings is written as just their list. */
final class ProfileType extends PlacedType<Profile> {
    private static final int FEWEST_CORNERS = 3;

    private final ValueType<List<List<Vec2>>> rings = new ListType<>(
            new ListType<>(ValueTypes.plain(Vec2.class), FEWEST_CORNERS, ListType.ANY_SIZE), 1, ListType.ANY_SIZE);

    ProfileType() {
        super(new Kinds<>(Profile.class, "type"), "profile");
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
        for (JsonNode ring : node.list(each -> each)) {
            if (ring.value() instanceof List<?> points && !points.isEmpty() && points.get(0) instanceof BigDecimal) {
                throw ring.invalid(
                        "must be a ring of points: a profile is a list of rings, as in [[[0, 0], [1, 0], [0, 1]]]");
            }
        }
        return new Profile.Rings(rings.read(node));
    }

    @Override
    Object writeUnplaced(Profile profile) {
        return profile instanceof Profile.Rings plain ? rings.write(plain.rings()) : kinds.write(profile);
    }

    @Override
    void checkUnplaced(Profile profile, Checker checker) {
        checker.descend(profile, profile instanceof Profile.Combined ? 1 : 0, () -> {
            if (profile instanceof Profile.Rings plain) {
                rings.check(plain.rings(), checker);
            } else {
                kinds.check(profile, checker);
            }
        });
    }

    @Override
    public Object schema(Schemas schemas) {
        return Schemas.either(List.of(schemas.withFormulas(() -> rings.schema(schemas)), super.schema(schemas)));
    }
}
