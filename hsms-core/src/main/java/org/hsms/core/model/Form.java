package org.hsms.core.model;

/** A representation in which a solid is kept. */
public enum Form {
    /** The tree of features, over their true surfaces. */
    CSG,
    /** The boundary, in flat faces. */
    BREP,
    /** An octree of full, empty and boundary cells. */
    SOE,
    /** Tricubic hyperpatches that fill the interior. */
    AREP
}
