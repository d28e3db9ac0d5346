package org.hsms.representations.offset;

import org.hsms.representations.approx.V3;

/** A face as a draft leaves it. */
interface Moved {
    Locus locus();

    /** The point of the new surface that a point of the old one stands for. */
    V3 image(V3 place);
}
