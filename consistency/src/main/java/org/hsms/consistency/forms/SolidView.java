package org.hsms.consistency.forms;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.local.Paints;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Export;
import org.hsms.core.model.Found;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Placement;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.Polynomial;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.faces.TrueFaces;
import org.hsms.representations.formats.out.ExportedSolid;
import org.hsms.representations.formats.out.step.StepSolid;

/** An immutable solid. Any thread may read it. */
public record SolidView(SolidForms forms, Placement placement, Map<String, List<Monomial>> fields, Paints paints) {
    public Affine affine() {
        return Affine.of(placement.entries());
    }

    public Export.Written write(String name, Export export, Budget budget) {
        return exported(name, budget).write(export, budget);
    }

    public ExportedSolid exported(String name, Budget budget) {
        Map<Integer, Found.Paint> painted = paints.facets(forms.tools(), () -> forms.trueFaces(budget), budget);
        Map<String, Polynomial> polynomials = new TreeMap<>();
        fields.forEach((field, terms) -> polynomials.put(field, new Polynomial(terms)));
        List<FaceView> faces = forms.brep().snapshot().faces();
        return new ExportedSolid(
                name,
                forms.brep().boundary(budget),
                affine(),
                Fold.asShape(forms.tools()),
                forms.faceting(),
                () -> forms.csg(budget).term(),
                face -> Optional.ofNullable(painted.get(faces.get(face).id())).or(paints::whole),
                polynomials,
                this::paintedFaces);
    }

    /** Where the facets leave a doubt, these are the faces of finer ones. */
    private StepSolid paintedFaces(Budget budget) {
        TrueFaces faces =
                forms.hasRoundPart() ? forms.faceFacts().settled(budget).faces(budget) : forms.trueFaces(budget);
        Map<Integer, Found.Paint> painted = paints.facets(forms.tools(), () -> faces, budget);
        return new StepSolid(
                faces,
                paints.whole().flatMap(Found.Paint::colour),
                face -> Optional.ofNullable(painted.get(face.facets().get(0).id()))
                        .flatMap(Found.Paint::colour));
    }

    public SolidView with(SolidForms other) {
        return new SolidView(other, placement, fields, paints);
    }

    public SolidView at(Placement other) {
        return new SolidView(forms, other, fields, paints);
    }

    /** In the model's axes. */
    public Body body(Budget budget) {
        return Coplanar.merged(forms.brep().faces(budget).faces(), true, budget).placed(affine());
    }
}
