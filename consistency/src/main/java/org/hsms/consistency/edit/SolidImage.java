package org.hsms.consistency.edit;

import java.util.List;
import java.util.Map;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.features.Slot;
import org.hsms.core.model.Placement;
import org.hsms.representations.brep.store.Snapshot;

/** All that a solid is at one moment, as a checkpoint keeps it. */
public record SolidImage(
        String id,
        boolean exists,
        long lastOrder,
        List<Slot> slots,
        Map<String, Attribute> attributes,
        Placement placement,
        Snapshot snapshot) {}
