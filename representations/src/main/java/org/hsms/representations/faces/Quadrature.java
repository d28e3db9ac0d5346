package org.hsms.representations.faces;

import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.representations.approx.GaussLobatto;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.approx.Polygons;
import org.hsms.representations.approx.RoundingMargin;
import org.hsms.representations.approx.V3;
import org.hsms.representations.surface.SplineSurface;
import org.hsms.representations.surface.SurfaceTolerances;
import org.jspecify.annotations.Nullable;

/**
 * Integrates over elements that are projected onto a true surface, as isoparametric elements on Gauss-Lobatto nodes.
 * Areas are signed, so elements may fold and overlap: only their common rim counts. The rule rises, and then the
 * element is quartered, until two rules agree. Their difference is the error, which the finer is far within.
 */
final class Quadrature {
    private static final int[] RULES = {3, 4, 5, 6, 8, 10};
    private static final int DEEPEST = 4;

    /** The error that is aimed for, as a share of an element's area. */
    private static final double TARGET = 1e-11;

    /** A thin element is held to the area that it would have if it were this share of its length wide. */
    private static final double THINNEST = 1.0 / 16;

    /** After an element that was so many times better than it had to be, the next starts with a coarser rule. */
    private static final double AMPLE = 1000;

    /** An element across which the normal turns by less than this takes up to so many fewer nodes that way. */
    private static final double STRAIGHT = 1e-3;

    private static final int FEWER_NODES = 3;

    /** Rules converge slowly across a spline surface's knots, so there the aim is this share of the deviation. */
    private static final double ACROSS_KNOTS = 1e-3;

    private final Sheet sheet;
    private final Resolution resolution;
    private final @Nullable SplineProjector projector;
    private final @Nullable MomentSums sums;
    private final @Nullable MomentSums coarserSums;
    private @Nullable Flux total;
    private int level = 1;

    /** If there are sums, the cones from their centre to the elements are added to them. */
    Quadrature(Sheet sheet, Resolution resolution, @Nullable MomentSums sums) {
        this.sheet = sheet;
        this.resolution = resolution;
        this.sums = sums;
        projector =
                sheet.surface() instanceof SplineSurface spline ? new SplineProjector(spline, sheet.deviation()) : null;
        coarserSums = sums == null || sums.density().degree() == 0 ? null : sums.another();
    }

    Flux total() {
        return total == null ? Flux.none(V3.ZERO) : total;
    }

    /** How far the sums' first total is from that by coarser rules. A uniform density errs only as the area does. */
    double sumsError() {
        return sums == null || coarserSums == null ? 0 : Math.abs(sums.total(0) - coarserSums.total(0));
    }

    private void add(Flux flux) {
        total = total == null ? flux : total.plus(flux);
    }

    /** A loop that lies beside a plane, or within one facet of a curved surface. */
    void addLoop(List<V3> loop) {
        if (sheet.isFlat()) {
            addFlat(loop.stream().map(sheet.surface()::project).toList());
            return;
        }
        // A fan from a cone's apex is smooth, though the cone is not.
        int apex = IntStream.range(0, loop.size())
                .filter(i -> isApex(loop.get(i)))
                .findFirst()
                .orElse(-1);
        IntFunction<V3> corner = i -> loop.get((Math.max(0, apex) + Math.min(i, loop.size() - 1)) % loop.size());
        for (int i = 1; i < loop.size() - 1; i += apex < 0 ? 2 : 1) {
            V3 a = corner.apply(0);
            V3 b = corner.apply(i);
            V3 c = corner.apply(i + 1);
            V3 d = corner.apply(apex < 0 ? i + 2 : 0);
            add(apex < 0 && isStraight(a, b) ? Element.quad(b, c, d, a) : Element.quad(a, b, c, d));
        }
    }

    private boolean isStraight(V3 from, V3 to) {
        return projector == null && sheet.normal(from).distance(sheet.normal(to)) < STRAIGHT;
    }

    private boolean isApex(V3 point) {
        return sheet.apex()
                .filter(apex -> apex.distance(point) <= resolution.same())
                .isPresent();
    }

    private void addFlat(List<V3> loop) {
        V3 vector = Polygons.vectorArea(loop);
        add(new Flux(vector.dot(sheet.normal(loop.get(0))), vector, loop.get(0), 0, 0));
        Stream.of(sums, coarserSums).filter(Objects::nonNull).forEach(some -> some.addCone(some.centre(), loop, 1));
    }

    void add(Element element) {
        add(element, 0);
    }

    private void add(Element element, int depth) {
        V3 anchor = element.first().apply(0);
        V3 far = element.second().apply(1);
        double along = Math.max(
                anchor.distance(element.first().apply(1)),
                far.distance(element.second().apply(0)));
        double across = Math.max(
                anchor.distance(element.second().apply(0)),
                far.distance(element.first().apply(1)));
        double size = Math.max(along, across);
        double allowed = size * (TARGET * Math.max(Math.min(along, across), THINNEST * size) + noise());
        int fewer = isStraight(anchor, element.second().apply(0))
                        && isStraight(far, element.first().apply(1))
                ? Math.min(FEWER_NODES, RULES[level - 1] - 2)
                : 0;
        if (projector != null) {
            projector.moveTo(element.first().apply(0.5).toward(element.second().apply(0.5), 0.5));
        }
        Flux coarse = flux(element, anchor, RULES[level - 1], fewer, null);
        Flux fine = flux(element, anchor, RULES[level], fewer, null);
        while (difference(coarse, fine, size) > allowed && level < RULES.length - 1) {
            coarse = fine;
            fine = flux(element, anchor, RULES[++level], fewer, null);
        }
        double error = difference(coarse, fine, size);
        if (Double.isNaN(error)) {
            // The surface has no normal somewhere here, so all the element is in doubt.
            add(Flux.none(anchor).withError(2 * along * across));
            return;
        } else if (error > allowed && depth < DEEPEST) {
            element.quarters().forEach(quarter -> add(quarter, depth + 1));
            return;
        }
        add(fine.withError(error));
        if (sums != null) {
            flux(element, anchor, RULES[level] + (sums.degree() + 1) / 2, 0, sums);
        }
        if (coarserSums != null) {
            flux(element, anchor, RULES[level - 1] + (coarserSums.degree() + 1) / 2, 0, coarserSums);
        }
        if (error * AMPLE < allowed && level > 1) {
            level--;
        }
    }

    /** The width of the strip along an element within which two rules need not agree. */
    private double noise() {
        if (sheet.isImported() && sheet.isFreeform()) {
            return Math.max(SurfaceTolerances.SPLINE, ACROSS_KNOTS * sheet.deviation());
        }
        return sheet.isFreeform() ? SurfaceTolerances.SPLINE : RoundingMargin.FEW_STEPS * resolution.reach();
    }

    private static double difference(Flux a, Flux b, double size) {
        return Math.abs(a.area() - b.area())
                + a.vector().distance(b.vector())
                + (size > 0 ? Math.abs(a.moment() - b.moment()) / size : 0);
    }

    private Flux flux(Element element, V3 anchor, int count, int fewer, @Nullable MomentSums cones) {
        GaussLobatto along = GaussLobatto.of(count);
        GaussLobatto across = GaussLobatto.of(count - fewer);
        int width = across.size();
        V3[] points = new V3[count * width];
        V3[] normals = new V3[count * width];
        for (int i = 0; i < count; i++) {
            V3 from = element.first().apply(along.node(i));
            V3 to = element.second().apply(along.node(i));
            for (int k = 0; k < width; k++) {
                project(from.toward(to, across.node(k)), points, normals, i * width + k);
            }
        }
        double area = 0;
        double moment = 0;
        V3 vector = V3.ZERO;
        for (int i = 0; i < count; i++) {
            for (int k = 0; k < width; k++) {
                V3 at = points[i * width + k];
                V3 piece = along.derivative(i, points, k, width)
                        .cross(across.derivative(k, points, i * width, 1))
                        .times(along.weight(i) * across.weight(k));
                area += piece.dot(normals[i * width + k]);
                moment += piece.dot(at.minus(anchor));
                vector = vector.plus(piece);
                if (cones != null) {
                    addCone(cones, at, piece);
                }
            }
        }
        return new Flux(area, vector, anchor, moment, 0);
    }

    private void project(V3 near, V3[] points, V3[] normals, int index) {
        if (projector != null) {
            SplineSurface.Foot foot = projector.foot(near);
            points[index] = foot.point();
            normals[index] = foot.normal().times(sheet.sense());
        } else {
            points[index] = sheet.surface().project(near);
            normals[index] = sheet.normal(points[index]);
        }
    }

    /** The thin cone from the sums' centre to a piece of surface. */
    private static void addCone(MomentSums cones, V3 at, V3 piece) {
        GaussLobatto rule = GaussLobatto.of(cones.degree() / 2 + 3);
        double thrice = at.minus(cones.centre()).dot(piece);
        for (int i = 1; i < rule.size(); i++) {
            cones.add(cones.centre().toward(at, rule.node(i)), thrice * rule.weight(i) * rule.node(i) * rule.node(i));
        }
    }
}
