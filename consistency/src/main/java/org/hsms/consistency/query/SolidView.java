package org.hsms.consistency.query;

import java.util.List;
import java.util.Map;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.forms.Geometry;
import org.hsms.core.check.Budget;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Export;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Placement;
import org.hsms.representations.formats.out.Subject;

/** An immutable solid. Any thread may read it. */
public record SolidView(Geometry geometry, Placement placement, Map<String, List<Monomial>> fields) {
    public Affine affine() {
        return Affine.of(placement.entries());
    }

    public Export.Written write(String name, Export export, Budget budget) {
        return new Subject(
                        name,
                        geometry.brep().boundary(),
                        affine(),
                        Fold.asShape(geometry.tools()),
                        geometry.faceting(),
                        () -> geometry.csg(budget).term())
                .write(export, budget);
    }

    SolidView with(Geometry other) {
        return new SolidView(other, placement, fields);
    }
}
