package org.hsms.core.model;

import java.util.List;
import org.hsms.core.annotation.Check;
import org.hsms.core.annotation.Field;

/** Names a face, an edge or a vertex of a solid. */
public sealed interface Pick {
    /** By its id in the B-rep. */
    record Id(int id) implements Pick {}

    /** The one nearest to a point in the solid's own coordinates. */
    record Near(@Field(name = "near") Vec3 point) implements Pick {}

    /** By the lasting name of a true face, edge or vertex. */
    record Name(String name) implements Pick {}

    /**
     * By the sides of features that meet there, which is how a feature keeps what it stands on.
     *
     * @param nth which of the {@code of} entities that have these origins, counted from 1 in the order of space
     */
    record Reference(
            @Field(least = 1) List<Origin> origins,
            @Field(least = 1) int nth,
            int of) implements Pick {
        @Check
        void check() {
            Checks.require(nth <= of, "/nth", "must not exceed of");
        }
    }

    /** A side of a feature. */
    record Origin(String feature, String side) {}
}
