package org.hsms.consistency.edit;

import org.hsms.consistency.query.SolidView;
import org.hsms.core.check.Budget;
import org.hsms.core.model.ModelState;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.brep.store.Brep;
import org.hsms.representations.csg.Faceting;
import org.jspecify.annotations.Nullable;

/** The features and the B-rep that go by one name. It outlives its removal, so that no id is given out twice. */
public final class Solid {
    final Features features = new Features();
    final Brep brep = new Brep();
    boolean exists;
    long lastOrder;

    private final Faceting faceting;
    private @Nullable SolidView view;

    Solid(Faceting faceting) {
        this.faceting = faceting;
    }

    /** The solid as it is now. Any thread may read the view, and later edits leave it as it is. */
    public SolidView view() {
        if (view == null) {
            view = new SolidView(brep.boundary(), brep.placement(), features.hasRoundPart());
        }
        return view;
    }

    public ModelState.Contents contents() {
        return new ModelState.Contents(
                brep.placement(),
                features.all().stream().map(tool -> tool.slot().feature()).toList());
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

    void changed() {
        view = null;
    }
}
