package org.hsms.representations.faceting;

import java.util.function.UnaryOperator;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Point;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.profile.ProfileCurve;
import org.jspecify.annotations.Nullable;

/**
 * The true curve that an edge of an outline stands for, in the profile's coordinates. The edge may be a part of it, and
 * may run against it.
 *
 * @param own the curve before the map, which may make an arc elliptic
 * @param deviation how far its edges may lie from it. A line with a deviation stands in for an unknown curve.
 * @param whole for an edge of a circle with many {@code segments}, that circle
 */
public record OutlineCurve(
        ProfileCurve own,
        Affine map,
        double deviation,
        @Nullable OutlineCurve whole) {
    static OutlineCurve line(String name, Point from, Point to, double deviation) {
        return new OutlineCurve(ProfileCurve.line(name, from, to), Affine.IDENTITY, deviation, null);
    }

    public String name() {
        return own.name();
    }

    public boolean isArc() {
        return own.isArc();
    }

    /** The point at a share of the way. The curve runs on past its ends. */
    public V3 at(double share) {
        return ApproxAffine.of(map).apply(own.at(share));
    }

    public V3 tangent(double share) {
        return ApproxAffine.of(map).linear(own.tangent(share)).unit();
    }

    public double shareOf(V3 near) {
        return own.shareOf(ApproxAffine.of(map).inverse().apply(near));
    }

    /** A point of the curve beside another. It is the nearest unless the map stretches unevenly. */
    public V3 project(V3 near) {
        return at(shareOf(near));
    }

    OutlineCurve placed(Affine next) {
        return new OutlineCurve(
                own, map.then(next), deviation * next.stretch(), whole == null ? null : whole.placed(next));
    }

    OutlineCurve renamed(UnaryOperator<String> names) {
        ProfileCurve named = new ProfileCurve(names.apply(name()), own.from(), own.to(), own.circle(), own.sweep());
        return new OutlineCurve(named, map, deviation, whole == null ? null : whole.renamed(names));
    }
}
