package org.hsms.representations.faces;

import org.hsms.representations.approx.V3;

/**
 * The integrals over a signed part of a surface that give its area and its share of the volume.
 *
 * @param vector the integral of the outward normal
 * @param moment the integral of (point − anchor) · normal
 * @param error bounds the errors of the area and the vector, and that of the moment for each unit of the part's size
 */
record Flux(double area, V3 vector, V3 anchor, double moment, double error) {
    static Flux none(V3 anchor) {
        return new Flux(0, V3.ZERO, anchor, 0, 0);
    }

    /** Three times the volume of the cone from a point to this part. */
    double momentAbout(V3 point) {
        return moment + anchor.minus(point).dot(vector);
    }

    Flux plus(Flux other) {
        return new Flux(
                area + other.area,
                vector.plus(other.vector),
                anchor,
                moment + other.momentAbout(anchor),
                error + other.error);
    }

    Flux withError(double bound) {
        return new Flux(area, vector, anchor, moment, bound);
    }
}
