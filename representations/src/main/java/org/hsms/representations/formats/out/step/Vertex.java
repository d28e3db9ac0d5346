package org.hsms.representations.formats.out.step;

import org.hsms.representations.approx.V3;

/** An end of edges. Two vertices at one place stay two, as where a solid touches itself. */
final class Vertex {
    private final V3 at;

    Vertex(V3 at) {
        this.at = at;
    }

    V3 at() {
        return at;
    }
}
