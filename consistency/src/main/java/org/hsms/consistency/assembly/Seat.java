package org.hsms.consistency.assembly;

import java.util.List;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.core.model.Placement;
import org.hsms.core.vocabulary.JsonNode;

/**
 * Where its mates have put a member. That is nobody's change, so it is kept apart from the member's own placement, and
 * counts only while that is still the one that it was solved from.
 */
record Seat(Placement from, Placement placement) {
    static Seat read(Attribute stored) {
        List<Placement> both = JsonNode.root(((Attribute.Value) stored).json())
                .list(entries -> new Placement(entries.list(JsonNode::number)));
        return new Seat(both.get(0), both.get(1));
    }

    Attribute stored() {
        return new Attribute.Value(List.of(from.entries(), placement.entries()));
    }
}
