package org.hsms.representations.spline;

/** A place in a surface's plane of parameters. */
public record Uv(double u, double v) {}
