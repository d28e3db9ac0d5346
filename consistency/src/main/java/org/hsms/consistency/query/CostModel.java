package org.hsms.consistency.query;

import org.hsms.consistency.forms.SolidForms;
import org.hsms.core.model.Form;

/** Rough costs in microseconds, taken from the benchmark of the forms. Only their ratios matter. */
record CostModel(QueryContext scene) {
    static final double EVALUATING_A_FACE = 25;

    /** To make a form ready to answer. */
    double ready(Form form) {
        SolidForms geometry = scene.geometry();
        double tree = geometry.isKnown(Form.CSG) ? 0 : 5.0 * geometry.tools().size();
        return switch (form) {
            case CSG -> tree;
            case BREP -> scene.brep().hasFaces() ? 0 : 1.5 * scene.faces();
            case SOE -> geometry.staleShare(form) * (tree + 0.7 * boundaryCells() + 3.0 * scene.faces());
            case AREP, CELLS ->
                geometry.staleShare(form)
                        * (geometry.naturalPatches(scene.budget()).isPresent() ? 100 : 40.0 * scene.faces());
        };
    }

    double boundaryCells() {
        SolidForms geometry = scene.geometry();
        return geometry.isKnown(Form.SOE)
                ? geometry.octree(scene.budget()).root().cells()
                : 2
                        * scene.bounds().area()
                        / Math.pow(geometry.lattice(scene.budget()).cellSize(), 2);
    }

    double patches() {
        SolidForms geometry = scene.geometry();
        return geometry.isKnown(Form.AREP)
                ? geometry.arep(scene.budget()).root().count()
                : geometry.naturalPatches(scene.budget()).isPresent() ? 7 : 3.0 * scene.faces();
    }

    /** To classify so many points. */
    double points(Form form, int count) {
        double each = switch (form) {
            case CSG ->
                0.15
                        + 0.03 * Math.log1p(scene.geometry().tools().size())
                        + (scene.geometry().hasRoundPart() ? 0 : 0.03 * Math.log1p(scene.faces()));
            case BREP -> 0.1 + 0.07 * Math.log1p(scene.faces());
            case SOE -> 0.05;
            case AREP, CELLS -> 1 + 0.2 * Math.log1p(patches());
        };
        return ready(form) + count * each;
    }
}
