package org.hsms.core.run;

/** Bytes of heap that each piece of work takes at its peak, as measured with compressed references. */
public final class Footprint {
    /** A node of a shape, with its steps and its share of a record. */
    public static final int SHAPE_NODE = 300;

    /** A byte of a text file, while it is parsed. */
    public static final int TEXT_BYTE = 24;

    /** A triangle of a mesh file, until it is a shape. */
    public static final int READ_TRIANGLE = 400;

    /** A face of a primitive or a mesh, as a body. */
    public static final int BODY_FACE = 550;

    /** A voxel, which has no face of its own unless it lies at the surface. */
    public static final int VOXEL = 100;

    /** A triangle of a mesh, while its crossings are sought. */
    public static final int UNTANGLED_TRIANGLE = 700;

    /** A point that is made where edges cross, with the edges that end at it. */
    public static final int MADE_POINT = 450;

    /** A point that is the sum of two, and whose exact place is seldom needed. */
    public static final int SUMMED_POINT = 150;

    /** A half-edge in a Boolean, or while it is sewn. */
    public static final int WORKED_HALF = 100;

    /** A new edge of a stored solid, with its share of operators, record, index and snapshot. */
    public static final int STORED_EDGE = 1500;

    /** An edge that is removed or put back: its operator, in memory and in the record. */
    public static final int REPEATED_EDGE = 450;

    /** A face of an edit, through all its stages. */
    public static final int EDITED_FACE = BODY_FACE + 2 * STORED_EDGE;

    /** The same for a triangle of a mesh, which has one and a half edges to itself. */
    public static final int EDITED_TRIANGLE = BODY_FACE + 3 * STORED_EDGE / 2;

    /** The sizes above hold for numbers of up to so many bits. */
    public static final int USUAL_BITS = 128;

    /** A further bit of a vertex's largest number: there are four numbers, in the solid and in the record. */
    public static final double STORED_BIT = 2;

    /** A face of a solid that is walked whole, to be measured, hashed or searched. */
    public static final int READ_FACE = 700;

    /** A half-edge of a solid that is written as triangles. */
    public static final int WRITTEN_HALF = 150;

    /** The same in a STEP file. */
    public static final int STEP_HALF = 1100;

    /** An item of an answer, with its text. */
    public static final int WRITTEN_ITEM = 1500;

    /** A corner of a cell in a file for analysis. */
    public static final int WRITTEN_CORNER = 55;

    public static final int OCTREE_CELL = 20;
    public static final int GRID_CELL = 8;

    /** A box that waits in a search. */
    public static final int SEARCH_BOX = 150;

    public static final int PATCH = 500;

    /** A convex cell of a decomposition, with its walls and edges. */
    public static final int CONVEX_CELL = 1500;

    public static final int TETRAHEDRON = 150;

    /** A tetrahedron while its shape is improved. */
    public static final int IMPROVED_TETRAHEDRON = 400;

    /** A face of a solid that is evaluated for one query, and not stored. */
    public static final int EVALUATED_FACE = BODY_FACE + 2 * READ_FACE;

    private Footprint() {}
}
