package org.hsms.core.model;

import static org.hsms.core.model.Checks.require;

import java.util.List;
import java.util.Optional;

/**
 * How to read an SVG or DXF file as a profile.
 *
 * @param units what one unit of the drawing is, whatever the file says: um, mm, cm, m, in or ft
 * @param layers the only ones to read; with none, all that is visible
 * @param gap how far apart two loose ends may be and still be joined, in millimetres
 * @param tolerance how far the arcs that stand for a spline or an ellipse may lie from it; else half the model's
 */
public record DrawingOptions(Optional<String> units, List<String> layers, double gap, Optional<Double> tolerance) {
    public static final DrawingOptions DEFAULT =
            new DrawingOptions(Optional.empty(), List.of(), 0.01, Optional.empty());

    public DrawingOptions {
        layers = List.copyOf(layers);
        require(gap >= 0 && Double.isFinite(gap), "/gap", "must be a length, or 0");
        require(tolerance.stream().allMatch(mm -> mm >= 1e-6 && mm <= 1e6), "/tolerance", "must be from 1e-6 to 1e6");
    }

    public DrawingOptions withUnits(String unit) {
        return new DrawingOptions(Optional.of(unit), layers, gap, tolerance);
    }

    public DrawingOptions withLayers(List<String> names) {
        return new DrawingOptions(units, names, gap, tolerance);
    }

    public DrawingOptions withGap(double millimetres) {
        return new DrawingOptions(units, layers, millimetres, tolerance);
    }

    public DrawingOptions withTolerance(double millimetres) {
        return new DrawingOptions(units, layers, gap, Optional.of(millimetres));
    }
}
