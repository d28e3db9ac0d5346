package org.hsms.core.check;

/** Bytes of heap that each piece of work takes at its peak, as measured with compressed references. */
public final class Footprint {
    /** A node of a shape, with its steps and its share of a record. */
    public static final int SHAPE_NODE = 300;

    /** A byte of a text file, while it is parsed. */
    public static final int TEXT_BYTE = 12;

    /** A triangle of a mesh file, until it is a shape. */
    public static final int READ_TRIANGLE = 400;

    /** A face of a primitive or a mesh, as a body. */
    public static final int BODY_FACE = 550;

    /** A triangle of a mesh, while its crossings are sought. */
    public static final int UNTANGLED_TRIANGLE = 700;

    /** A point that is made where edges cross, or as a sum of two, with the edges that end at it. */
    public static final int MADE_POINT = 450;

    /** A half-edge in a Boolean, or while it is sewn. */
    public static final int WORKED_HALF = 100;

    /** A new edge of a stored solid, with its share of operators, record, index and snapshot. */
    public static final int STORED_EDGE = 1200;

    /** A face of an edit, through all its stages. */
    public static final int EDITED_FACE = BODY_FACE + 2 * STORED_EDGE;

    /** A face of a solid that is walked whole, to be measured, hashed or searched. */
    public static final int READ_FACE = 700;

    /** An item of an answer or a face of a file, with its text. */
    public static final int WRITTEN_ITEM = 1500;

    /** A corner of a cell in a file for analysis. */
    public static final int WRITTEN_CORNER = 80;

    public static final int OCTREE_CELL = 30;
    public static final int GRID_CELL = 8;

    /** A box that waits in a search. */
    public static final int SEARCH_BOX = 150;

    public static final int PATCH = 500;

    /** A convex cell of a decomposition, with its walls and edges. */
    public static final int CONVEX_CELL = 1500;

    public static final int TETRAHEDRON = 150;

    /** A tetrahedron while its shape is improved. */
    public static final int IMPROVED_TETRAHEDRON = 400;

    private Footprint() {}
}
