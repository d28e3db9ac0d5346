package org.hsms.consistency.edit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Labels;
import org.hsms.consistency.attributes.NameIndex;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.features.Tool;
import org.hsms.consistency.forms.ConsistencyManager;
import org.hsms.consistency.forms.SolidView;
import org.hsms.consistency.local.Paints;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Status;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.patch.OperatorLog;
import org.hsms.representations.brep.patch.Patch;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.faceting.Faceting;

/**
 * The features and the forms that go by one id. It outlives its removal, so that no id within it is given out twice.
 */
public final class Solid {
    /** A feature weighs about as much as a box. */
    private static final long FACES_OF_A_FEATURE = 6;

    final FeatureList features = new FeatureList();
    Brep brep = new Brep();
    final SortedMap<String, Attribute> attributes = new TreeMap<>();
    boolean exists;
    long lastOrder;
    private final String id;
    private final NameIndex names;
    private final Faceting faceting;
    final ConsistencyManager consistency;

    /** The threads that derive forms read it too. */
    private volatile String name;

    Solid(String id, NameIndex names, Faceting faceting, Consumer<String> onStatus) {
        this.id = id;
        this.names = names;
        this.faceting = faceting;
        name = id;
        consistency = new ConsistencyManager(() -> onStatus.accept(name()));
    }

    public String id() {
        return id;
    }

    public String name() {
        return name;
    }

    public boolean exists() {
        return exists;
    }

    public Outline.Census census() {
        return new Outline.Census(exists, brep.placement(), features.all().size(), attributes.size());
    }

    public long operatorSum() {
        return brep.operatorSum();
    }

    /** Operators that would take the B-rep away, placement and all. They run on a copy. */
    List<EulerOp> teardown(Budget budget) {
        budget.reserve((double) brep.edgeCount() * Footprint.STORED_EDGE);
        List<EulerOp> ops = new ArrayList<>();
        OperatorLog log = new OperatorLog(copyOfBrep(), ops);
        Patch.clear(log, budget);
        if (!placement().equals(Placement.IDENTITY)) {
            log.run(new EulerOp.Place(placement(), Placement.IDENTITY));
        }
        return List.copyOf(ops);
    }

    public boolean isTornDownBy(List<EulerOp> ops) {
        Brep copy = copyOfBrep();
        ops.forEach(copy::apply);
        return copy.isEmpty() && copy.placement().equals(Placement.IDENTITY);
    }

    private Brep copyOfBrep() {
        Brep copy = new Brep();
        copy.restore(brep.snapshot(), brep.placement());
        return copy;
    }

    /** The solid as it is now. Any thread may read the view, and later edits leave it as it is. */
    public SolidView view(long revision) {
        return new SolidView(
                consistency.forms(revision, features.all(), brep::snapshot, faceting),
                brep.placement(),
                fields(),
                Paints.of(values(Attribute.PAINT)));
    }

    public Status status(long revision) {
        return consistency.status(revision);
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
                Paints.of(values(Attribute.PAINT)).byOrigin(),
                labels());
    }

    /** A label may outlast its feature, when another user takes the feature back. */
    private Map<String, String> labels() {
        Map<String, String> labels = new TreeMap<>();
        values(Attribute.LABEL).forEach((feature, label) -> labels.put(feature, (String) label));
        labels.keySet().removeIf(feature -> features.find(feature) == null);
        return Collections.unmodifiableMap(labels);
    }

    private Map<String, List<Monomial>> fields() {
        Map<String, List<Monomial>> fields = new TreeMap<>();
        attributes.forEach((key, attribute) -> {
            if (attribute instanceof Attribute.Field field) {
                fields.put(key.substring(Attribute.FIELD.length()), field.terms());
            }
        });
        return Collections.unmodifiableMap(fields);
    }

    /** About how much work it is to evaluate the solid afresh, in faces. */
    public long weight() {
        return brep.faceCount() + FACES_OF_A_FEATURE * features.all().size();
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

    void set(String key, Optional<Attribute> value) {
        names.note(id, new Attribute.Change(key, Optional.ofNullable(attributes.get(key)), value));
        attributes.compute(key, (same, old) -> value.orElse(null));
        if (key.equals(Labels.NAME)) {
            name = value.map(Attribute::text).orElse(id);
        }
    }

    SolidImage image() {
        return new SolidImage(
                id,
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
        image.attributes().forEach((key, value) -> set(key, Optional.of(value)));
        brep.restore(image.snapshot(), image.placement());
    }

    public Outline outline() {
        return new Outline(
                exists,
                brep.placement(),
                features.all().stream().map(Tool::slot).toList(),
                attributes);
    }

    Map<String, Object> values(String prefix) {
        return Attribute.values(attributes, prefix);
    }
}
