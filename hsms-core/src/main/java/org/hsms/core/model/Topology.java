package org.hsms.core.model;

/** The counts of a B-rep. They satisfy vertices − edges + faces = 2 (shells − genus) + rings. */
public record Topology(int vertices, int edges, int faces, int rings, int shells, int genus) {}
