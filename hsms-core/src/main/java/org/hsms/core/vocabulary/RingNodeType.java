package org.hsms.core.vocabulary;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Vec2;

/** The items of a profile's ring. A sharp corner is written as just its point. */
final class RingNodeType implements ValueType<Profile.Node> {
    private final ValueType<Vec2> point = ValueTypes.plain(Vec2.class);

    @Override
    public Profile.Node read(JsonNode node) {
        if (!node.isObject()) {
            return new Profile.Corner(point.read(node), BigDecimal.ZERO);
        }
        return node.has("via")
                ? RecordType.of(Profile.Arc.class).read(node)
                : RecordType.of(Profile.Corner.class).read(node);
    }

    @Override
    public Object write(Profile.Node node) {
        return node instanceof Profile.Corner corner && corner.round().signum() == 0
                ? point.write(corner.at())
                : RecordType.of(node.getClass()).write(node, new LinkedHashMap<>());
    }

    @Override
    public void check(Profile.Node node, Checker checker) {
        if (node instanceof Profile.Corner corner && corner.round().signum() == 0) {
            point.check(corner.at(), checker);
        } else {
            RecordType.of(node.getClass()).checkFields(node, checker);
        }
    }

    @Override
    public Object schema(Schemas schemas) {
        return Schemas.either(List.of(
                point.schema(schemas),
                RecordType.of(Profile.Corner.class).schema(schemas),
                RecordType.of(Profile.Arc.class).schema(schemas)));
    }

    /** Refuses an arc that has no corner before it. */
    static void checkOrder(List<Profile.Node> ring) {
        for (int i = 0; i < ring.size(); i++) {
            if (ring.get(i) instanceof Profile.Arc && (i == 0 || ring.get(i - 1) instanceof Profile.Arc)) {
                throw HsmsException.invalid("/" + i, "an arc must follow a corner");
            }
        }
    }
}
