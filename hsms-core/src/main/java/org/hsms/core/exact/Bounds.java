package org.hsms.core.exact;

import java.util.List;
import java.util.Optional;
import org.hsms.core.model.Span;

/** A closed box along the axes. {@link #EMPTY} holds no point. */
public record Bounds(double lowX, double lowY, double lowZ, double highX, double highY, double highZ) {
    private static final double FAR = Double.POSITIVE_INFINITY;

    public static final Bounds EMPTY = new Bounds(FAR, FAR, FAR, -FAR, -FAR, -FAR);

    public static Bounds of(Span span) {
        return new Bounds(
                span.min().get(0),
                span.min().get(1),
                span.min().get(2),
                span.max().get(0),
                span.max().get(1),
                span.max().get(2));
    }

    /** A box that certainly holds the points. */
    public static Bounds around(Point... points) {
        return around(points, points.length);
    }

    /** A box that certainly holds the first {@code count} points. */
    public static Bounds around(Point[] points, int count) {
        double lowX = FAR;
        double lowY = FAR;
        double lowZ = FAR;
        double highX = -FAR;
        double highY = -FAR;
        double highZ = -FAR;
        double error = 0;
        for (int i = 0; i < count; i++) {
            Point p = points[i];
            lowX = p.x() < lowX ? p.x() : lowX;
            lowY = p.y() < lowY ? p.y() : lowY;
            lowZ = p.z() < lowZ ? p.z() : lowZ;
            highX = p.x() > highX ? p.x() : highX;
            highY = p.y() > highY ? p.y() : highY;
            highZ = p.z() > highZ ? p.z() : highZ;
            error = p.error() > error ? p.error() : error;
        }
        return new Bounds(lowX - error, lowY - error, lowZ - error, highX + error, highY + error, highZ + error);
    }

    public double low(int axis) {
        return axis == 0 ? lowX : axis == 1 ? lowY : lowZ;
    }

    public double high(int axis) {
        return axis == 0 ? highX : axis == 1 ? highY : highZ;
    }

    public boolean isEmpty() {
        return lowX > highX || lowY > highY || lowZ > highZ;
    }

    /** Whether the two share a point; touching counts. */
    public boolean meets(Bounds other) {
        return lowX <= other.highX
                && other.lowX <= highX
                && lowY <= other.highY
                && other.lowY <= highY
                && lowZ <= other.highZ
                && other.lowZ <= highZ;
    }

    public boolean holds(Bounds other) {
        return lowX <= other.lowX
                && other.highX <= highX
                && lowY <= other.lowY
                && other.highY <= highY
                && lowZ <= other.lowZ
                && other.highZ <= highZ;
    }

    /** False only if the point is certainly outside. */
    public boolean mayHold(Point p) {
        double error = p.error();
        return lowX <= p.x() + error
                && p.x() - error <= highX
                && lowY <= p.y() + error
                && p.y() - error <= highY
                && lowZ <= p.z() + error
                && p.z() - error <= highZ;
    }

    public Bounds union(Bounds other) {
        return new Bounds(
                Math.min(lowX, other.lowX),
                Math.min(lowY, other.lowY),
                Math.min(lowZ, other.lowZ),
                Math.max(highX, other.highX),
                Math.max(highY, other.highY),
                Math.max(highZ, other.highZ));
    }

    public Bounds intersection(Bounds other) {
        Bounds common = new Bounds(
                Math.max(lowX, other.lowX),
                Math.max(lowY, other.lowY),
                Math.max(lowZ, other.lowZ),
                Math.min(highX, other.highX),
                Math.min(highY, other.highY),
                Math.min(highZ, other.highZ));
        return common.isEmpty() ? EMPTY : common;
    }

    public Bounds grown(double margin) {
        return new Bounds(lowX - margin, lowY - margin, lowZ - margin, highX + margin, highY + margin, highZ + margin);
    }

    /** The same box with another range along one axis. */
    public Bounds with(int axis, double low, double high) {
        return new Bounds(
                axis == 0 ? low : lowX,
                axis == 1 ? low : lowY,
                axis == 2 ? low : lowZ,
                axis == 0 ? high : highX,
                axis == 1 ? high : highY,
                axis == 2 ? high : highZ);
    }

    /** The low (0) or high (1) half along an axis. */
    public Bounds half(int axis, int which) {
        double middle = (low(axis) + high(axis)) / 2;
        return with(axis, which == 0 ? low(axis) : middle, which == 0 ? middle : high(axis));
    }

    public int longestAxis() {
        return highX - lowX == extent() ? 0 : highY - lowY == extent() ? 1 : 2;
    }

    /** The area of the six sides, or 0 for an empty box. */
    public double area() {
        return isEmpty() ? 0 : 2 * ((highX - lowX) * (highY - lowY) + (highZ - lowZ) * (highX - lowX + highY - lowY));
    }

    /** This box and everything above it in z. */
    public Bounds upward() {
        return new Bounds(lowX, lowY, lowZ, highX, highY, FAR);
    }

    /** The length of the longest side. */
    public double extent() {
        return Math.max(highX - lowX, Math.max(highY - lowY, highZ - lowZ));
    }

    /** The size of the largest coordinate, or 0 for an empty box. */
    public double reach() {
        return isEmpty() ? 0 : Math.max(Rounding.largest(lowX, lowY, lowZ), Rounding.largest(highX, highY, highZ));
    }

    /** The box as the public API gives it. */
    public Optional<Span> span() {
        return isEmpty()
                ? Optional.empty()
                : Optional.of(new Span(List.of(lowX, lowY, lowZ), List.of(highX, highY, highZ)));
    }
}
