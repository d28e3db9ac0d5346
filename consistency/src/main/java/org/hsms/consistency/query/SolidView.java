package org.hsms.consistency.query;

import java.util.List;
import java.util.Map;
import org.hsms.consistency.forms.Geometry;
import org.hsms.core.check.Budget;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Placement;
import org.hsms.representations.formats.Stl;

/** An immutable solid. Any thread may read it. */
public record SolidView(Geometry geometry, Placement placement, Map<String, List<Monomial>> fields) {
    public Affine affine() {
        return Affine.of(placement.entries());
    }

    public byte[] stl(Budget budget) {
        return Stl.write(geometry.brep().boundary(), affine(), budget);
    }

    SolidView with(Geometry other) {
        return new SolidView(other, placement, fields);
    }
}
