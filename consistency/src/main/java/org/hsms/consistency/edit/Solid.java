package org.hsms.consistency.edit;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.forms.Geometry;
import org.hsms.consistency.forms.Lineage;
import org.hsms.consistency.local.Paints;
import org.hsms.consistency.query.SolidView;
import org.hsms.core.check.Budget;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Status;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.csg.Faceting;
import org.jspecify.annotations.Nullable;

/** The features and the forms that go by one name. It outlives its removal, so that no id is given out twice. */
public final class Solid {
    final Features features = new Features();
    final Brep brep = new Brep();
    final SortedMap<String, Attribute> attributes = new TreeMap<>();
    boolean exists;
    long lastOrder;
    private final Faceting faceting;
    private final Lineage lineage;
    private Shaping shaping = new Shaping();

    /** One state of the features and the faces. Moves and fields leave it alone. */
    static final class Shaping {
        private final long number = Geometry.newVersionNumber();
        private @Nullable Geometry geometry;
    }

    Solid(Faceting faceting, Runnable onStatus) {
        this.faceting = faceting;
        lineage = Lineage.watchedBy(onStatus);
    }

    /** The solid as it is now. Any thread may read the view, and later edits leave it as it is. */
    public SolidView view(long revision) {
        Geometry geometry = shaping.geometry;
        if (geometry == null) {
            geometry = new Geometry(
                    new Geometry.Version(shaping.number, revision),
                    List.copyOf(features.all()),
                    brep.snapshot(),
                    faceting,
                    lineage);
            shaping.geometry = geometry;
        }
        return new SolidView(geometry, brep.placement(), fields(), Paints.of(values(Paints.PAINT)));
    }

    public Status status(long revision) {
        return lineage.status(shaping.number, revision);
    }

    public Snapshot snapshot() {
        return brep.snapshot();
    }

    public Placement placement() {
        return brep.placement();
    }

    public Boundary boundary() {
        return brep.snapshot().boundary();
    }

    public ModelState.Contents contents() {
        return new ModelState.Contents(
                brep.placement(),
                features.all().stream()
                        .map(Tool::slot)
                        .filter(slot -> !slot.isHidden())
                        .map(Slot::feature)
                        .toList(),
                fields(),
                Paints.of(values(Paints.PAINT)).byOrigin());
    }

    private Map<String, List<Monomial>> fields() {
        Map<String, List<Monomial>> fields = new TreeMap<>();
        attributes.forEach((name, attribute) -> {
            if (attribute instanceof Attribute.Field field) {
                fields.put(name.substring(Attribute.FIELD.length()), field.terms());
            }
        });
        return Collections.unmodifiableMap(fields);
    }

    /** About how much work it is to evaluate the solid afresh, in faces. */
    public long weight() {
        return brep.faceCount() + 6L * features.all().size();
    }

    /** What the B-rep should be: the features evaluated afresh, with no use of what is stored. */
    public Boundary evaluateAfresh(Budget budget) {
        return Sewing.sew(Fold.whole(features.all(), budget), budget);
    }

    Tool add(Slot slot) {
        Tool tool = new Tool(slot, faceting);
        features.add(tool);
        lastOrder = Math.max(lastOrder, slot.order());
        return tool;
    }

    void set(String name, Optional<Attribute> value) {
        attributes.compute(name, (same, old) -> value.orElse(null));
    }

    Shaping shaping() {
        return shaping;
    }

    /** Takes a new state, or an old one that has been restored exactly. */
    void reshape(Shaping state) {
        shaping = state;
    }

    SolidImage image(String name) {
        return new SolidImage(
                name,
                exists,
                lastOrder,
                features.all().stream().map(Tool::slot).toList(),
                Map.copyOf(attributes),
                brep.placement(),
                brep.snapshot());
    }

    void restore(SolidImage image) {
        exists = image.exists();
        image.slots().forEach(this::add);
        lastOrder = image.lastOrder();
        attributes.putAll(image.attributes());
        brep.restore(image.snapshot(), image.placement());
    }

    Outline outline() {
        return new Outline(
                exists,
                brep.placement(),
                features.all().stream().map(Tool::slot).toList(),
                attributes);
    }

    /** The JSON attributes whose names have a prefix that ends in a slash, by the rest of their names. */
    Map<String, Object> values(String prefix) {
        Map<String, Object> found = new TreeMap<>();
        attributes
                .subMap(prefix, prefix.substring(0, prefix.length() - 1) + "0")
                .forEach((name, value) -> found.put(name.substring(prefix.length()), ((Attribute.Value) value).json()));
        return found;
    }
}
