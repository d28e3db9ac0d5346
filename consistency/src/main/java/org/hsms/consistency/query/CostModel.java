package org.hsms.consistency.query;

import org.hsms.consistency.forms.FaceFacts;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.core.model.Form;

/**
 * What each bid is expected to cost, in microseconds. The constants are fitted to the benchmark of the forms, and only
 * their ratios matter.
 */
record CostModel(QueryContext context) {
    // To derive a form.
    private static final double TREE_PER_FEATURE = 5;
    private static final double INDEX_PER_FACE = 1.5;
    private static final double OCTREE_PER_CELL = 0.7;
    private static final double OCTREE_PER_FACE = 3;
    private static final double PATCHES_PER_FACE = 40;
    private static final double NATURAL_PATCHES = 100;
    private static final double EVALUATION_PER_FACE = 25;
    private static final double PATCHES_OVER_EVALUATION = 3;

    // The sizes of forms that are not derived yet.
    private static final double CELLS_PER_SQUARE_OF_BOUNDS = 2;
    private static final double PATCHES_OF_A_FACE = 3;
    private static final double PATCHES_OF_A_SPHERE = 7;

    // To integrate, beside the quadrature points.
    private static final double QUADRATURE_POINT = 0.015;
    private static final double MASS_PER_FACE = 4;
    private static final double CSG_BOXES_OF_A_FACE = 4;
    private static final Rate CSG_BOX = new Rate(10, 12);
    private static final Rate BREP_FACE = new Rate(1, 2);
    private static final Rate OCTREE_CELL = new Rate(0.15, 1.0 / 3);
    private static final double TRUE_FACES_PER_FACE = 20;
    private static final double REGROUPING_PER_FACE = 1;
    private static final double TRUE_MOMENTS_PER_DEGREE = 5;
    private static final double FLAT_PATCH = 2;
    private static final double BENT_PATCH = 20;

    // For one point or ray, beside the logarithm or root of the form's size.
    private static final Rate CSG_POINT = new Rate(0.15, 0.03);
    private static final Rate BREP_POINT = new Rate(0.1, 0.07);
    private static final double OCTREE_POINT = 0.05;
    private static final Rate PATCH_POINT = new Rate(1, 0.2);
    private static final double CSG_FLAT_DISTANCE = 60;
    private static final double CSG_ROUND_DISTANCE = 400;
    private static final Rate BREP_DISTANCE = new Rate(2, 1);
    private static final Rate CSG_RAY = new Rate(4, 0.5);
    private static final Rate BREP_RAY = new Rate(6, 1);

    // For a region, beside the features or faces.
    private static final Rate CSG_EXTENTS = new Rate(2000, 10);
    private static final double BREP_EXTENTS_PER_FACE = 0.3;
    private static final Rate CSG_INTERFERENCE = new Rate(100, 20);
    private static final double BREP_INTERFERENCE_PER_FACE = 15;
    private static final double CSG_GRID_PER_CELL = 12;
    private static final double CSG_GRID_PER_FACE = 0.5;
    private static final double OCTREE_GRID_PER_CELL = 24;

    /** A fixed cost, and one for each unit of some size. */
    private record Rate(double fixed, double each) {
        double at(double size) {
            return fixed + each * size;
        }
    }

    private int features() {
        return context.forms().tools().size();
    }

    private boolean hasNaturalPatches() {
        return context.forms().naturalPatches(context.budget()).isPresent();
    }

    /** To make a form ready to answer. */
    double ready(Form form) {
        SolidForms forms = context.forms();
        double tree = forms.isKnown(Form.CSG) ? 0 : TREE_PER_FEATURE * features();
        return switch (form) {
            case CSG -> tree;
            case BREP -> context.brep().hasFaces() ? 0 : INDEX_PER_FACE * context.faces();
            case SOE ->
                forms.staleShare(form) * (tree + OCTREE_PER_CELL * boundaryCells() + OCTREE_PER_FACE * context.faces());
            case AREP, CELLS ->
                forms.staleShare(form) * (hasNaturalPatches() ? NATURAL_PATCHES : PATCHES_PER_FACE * context.faces());
        };
    }

    /** To derive a form more finely, by a factor. */
    double refining(Form form, double factor) {
        return form == Form.SOE
                ? boundaryCells()
                        * Math.pow(4, context.depthFor(factor) - context.forms().depth())
                : EVALUATION_PER_FACE
                        * (form == Form.AREP ? PATCHES_OVER_EVALUATION : 1)
                        * context.forms().facesWhenRefined(factor, context.budget());
    }

    double listing(Form form) {
        return form == Form.BREP ? context.faces() : ready(form);
    }

    double boundaryCells() {
        SolidForms forms = context.forms();
        return forms.isKnown(Form.SOE)
                ? forms.octree(context.budget()).root().cells()
                : CELLS_PER_SQUARE_OF_BOUNDS
                        * context.bounds().area()
                        / Math.pow(forms.lattice(context.budget()).cellSize(), 2);
    }

    private double patches() {
        if (context.forms().isKnown(Form.AREP)) {
            return context.forms().arep(context.budget()).root().count();
        }
        return hasNaturalPatches() ? PATCHES_OF_A_SPHERE : PATCHES_OF_A_FACE * context.faces();
    }

    double exactMass() {
        return context.brep().hasMass() ? 0 : MASS_PER_FACE * context.faces();
    }

    /** The quadrature of one cell, for a density of some degree. Moments double it. */
    static double quadrature(int degree, boolean withMoments) {
        return Math.pow(Math.floorDiv(degree + 4, 2), 3) * QUADRATURE_POINT * (withMoments ? 2 : 1);
    }

    /** The CSG splits boxes at round faces until the error of their skin has fallen by a factor. */
    double csgIntegral(int degree, double quadrature, double factor) {
        return ready(Form.CSG)
                + (CSG_BOXES_OF_A_FACE + factor) * context.faces() * CSG_BOX.at(degree == 0 ? 0 : quadrature);
    }

    /** To derive and integrate the true faces, for a density of some degree. */
    double trueFaces(int degree) {
        FaceFacts facts = context.forms().faceFacts();
        return context.faces()
                * ((facts.hasMeasures() ? 0 : REGROUPING_PER_FACE)
                        + facts.staleShare() * TRUE_FACES_PER_FACE
                        + degree * TRUE_MOMENTS_PER_DEGREE);
    }

    double brepIntegral(double quadrature) {
        return context.faces() * BREP_FACE.at(quadrature);
    }

    /** The octree and the patches know their volume, so a constant density costs nothing more. */
    double octreeIntegral(int degree, double quadrature) {
        return ready(Form.SOE) + (degree == 0 ? 0 : boundaryCells() * OCTREE_CELL.at(quadrature));
    }

    double patchIntegral(int degree, double quadrature) {
        return ready(Form.AREP)
                + (degree == 0
                        ? 0
                        : patches() * quadrature * (context.accuracy().skin() > 0 ? BENT_PATCH : FLAT_PATCH));
    }

    /** To classify so many points. */
    double points(Form form, int count) {
        double each = switch (form) {
            case CSG ->
                CSG_POINT.at(
                        Math.log1p(features()) + (context.forms().hasRoundPart() ? 0 : Math.log1p(context.faces())));
            case BREP -> BREP_POINT.at(Math.log1p(context.faces()));
            case SOE -> OCTREE_POINT;
            case AREP, CELLS -> PATCH_POINT.at(Math.log1p(patches()));
        };
        return ready(form) + count * each;
    }

    double csgDistances(int count) {
        return ready(Form.CSG) + count * (context.isFlat() ? CSG_FLAT_DISTANCE : CSG_ROUND_DISTANCE);
    }

    double brepDistances(int count) {
        return ready(Form.BREP) + count * BREP_DISTANCE.at(Math.log1p(context.faces()));
    }

    double csgRays(int count) {
        return ready(Form.CSG) + count * CSG_RAY.at(Math.sqrt(features()));
    }

    /** The tree is needed too, to name the features that are hit. */
    double brepRays(int count) {
        return ready(Form.BREP) + ready(Form.CSG) + count * BREP_RAY.at(Math.log1p(context.faces()));
    }

    double csgExtents() {
        return ready(Form.CSG) + CSG_EXTENTS.at(features());
    }

    double brepExtents() {
        return BREP_EXTENTS_PER_FACE * context.faces();
    }

    double csgInterference() {
        return CSG_INTERFERENCE.at(features() + context.other().forms().tools().size());
    }

    double brepInterference() {
        return BREP_INTERFERENCE_PER_FACE
                * (context.faces() + context.other().forms().brep().snapshot().faceCount());
    }

    /** Only the cells at the boundary cost anything, and there are about as many as one layer of the grid has. */
    double grid(Form form, double cells) {
        double layer = Math.pow(cells, 2.0 / 3);
        return ready(form)
                + (form == Form.SOE
                        ? OCTREE_GRID_PER_CELL * layer
                        : CSG_GRID_PER_CELL * layer + CSG_GRID_PER_FACE * context.faces());
    }
}
