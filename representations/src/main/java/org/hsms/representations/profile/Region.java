package org.hsms.representations.profile;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Combiner;

/** The true points of a profile, as a Boolean of regions that lines and arcs bound. */
public sealed interface Region {
    /** The leaves, in order. */
    Stream<Filled> leaves();

    /** Whether an operand takes points away, so that not every curve lies within the region. */
    boolean isCut();

    /** The circle, if the region is just the inside of one. */
    default Optional<ProfileCurve> asDisc() {
        return Optional.of(leaves().limit(2).toList())
                .filter(leaves -> leaves.size() == 1 && leaves.get(0).curves.size() == 1)
                .flatMap(leaves -> leaves.get(0).placedCurves())
                .map(curves -> curves.get(0));
    }

    /**
     * The points within an odd number of closed chains, after a map of the plane.
     *
     * @param tolerance within which the arcs are faceted, before the map
     */
    record Filled(List<ProfileCurve> curves, Affine map, double tolerance) implements Region {
        @Override
        public Stream<Filled> leaves() {
            return Stream.of(this);
        }

        @Override
        public boolean isCut() {
            return false;
        }

        /** The curves after the map. There are none if an arc becomes elliptic. */
        public Optional<List<ProfileCurve>> placedCurves() {
            List<ProfileCurve> placed =
                    curves.stream().flatMap(curve -> curve.placed(map).stream()).toList();
            return Optional.of(placed).filter(all -> all.size() == curves.size());
        }
    }

    /** A union, a difference or an intersection. */
    record Combined(Combiner by, List<Region> of) implements Region {
        @Override
        public Stream<Filled> leaves() {
            return of.stream().flatMap(Region::leaves);
        }

        @Override
        public boolean isCut() {
            return (by != Combiner.UNION && of.size() > 1) || of.stream().anyMatch(Region::isCut);
        }
    }
}
