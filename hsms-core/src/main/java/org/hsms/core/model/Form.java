package org.hsms.core.model;

import java.util.List;

/** A representation in which a solid is kept. */
public enum Form {
    /** The tree of features, over their true surfaces. */
    CSG,
    /** The boundary, in flat faces. */
    BREP,
    /** An octree of full, empty and boundary cells. */
    SOE,
    /** Tricubic hyperpatches that fill the interior. */
    AREP,
    /** Tetrahedra. They are made on demand, and answer only when they are asked for. */
    CELLS;

    /** The forms that are kept up to date. */
    public static List<Form> kept() {
        return List.of(CSG, BREP, SOE, AREP);
    }
}
