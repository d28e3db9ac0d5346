package org.hsms.representations.blend;

import org.hsms.representations.approx.V3;

/** A blend cannot be made at its size. A smaller one may fit. */
final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The reason continues "the fillet …". */
    Misfit(String reason, V3 place) {
        super(reason + " near " + place.toPoint(), null, false, false);
    }

    static Misfit tooTight(V3 place) {
        return new Misfit("is too large for the curve of its faces", place);
    }

    static Misfit unended(V3 place) {
        return new Misfit("runs past the face that ends its edge", place);
    }
}
