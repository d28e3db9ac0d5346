package org.hsms.consistency.forms;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.hsms.consistency.complexes.CellQueries;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Lazy;
import org.hsms.core.run.SoftLazy;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Mass;
import org.hsms.representations.brep.body.Body;
import org.hsms.representations.brep.check.Digest;
import org.hsms.representations.brep.planar.Coplanar;
import org.hsms.representations.brep.store.Adjacency;
import org.hsms.representations.brep.store.Snapshot;
import org.hsms.representations.cells.PointSet;

/** A B-rep, with what has been worked out from it so far. */
public final class BrepFacts {
    private final Snapshot snapshot;
    private final SoftLazy<Boundary> boundary = new SoftLazy<>();
    private final SoftLazy<Adjacency> adjacency = new SoftLazy<>();
    private final Lazy<Body> faces = new Lazy<>();
    private final Lazy<Mass> mass = new Lazy<>();
    private final Lazy<String> digest = new Lazy<>();

    private final CellQueries cells = new CellQueries(
            budget -> new PointSet.Lump(Coplanar.merged(faces(budget).faces(), true, budget)));

    private final Lock walking = new ReentrantLock();
    private final Lock measuring = new ReentrantLock();
    private final Lock hashing = new ReentrantLock();

    BrepFacts(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public Boundary boundary() {
        return boundary(Budget.unlimited());
    }

    public Boundary boundary(Budget budget) {
        return budget.holding(walking, () -> boundary.get(() -> snapshot.boundary(budget)));
    }

    public Adjacency adjacency() {
        return adjacency.get(() -> new Adjacency(snapshot));
    }

    /** For searching. They may have slits, so Booleans do not take them. */
    public Body faces(Budget budget) {
        return budget.holding(walking, () -> faces.get(() -> snapshot.over(snapshot.bounds(), budget)));
    }

    public boolean hasFaces() {
        return faces.isKnown();
    }

    public Mass mass(Budget budget) {
        return budget.holding(measuring, () -> mass.get(() -> Mass.of(boundary(budget), budget)));
    }

    public boolean hasMass() {
        return mass.isKnown();
    }

    public String digest(Budget budget) {
        return budget.holding(hashing, () -> digest.get(() -> Digest.of(boundary(budget), budget)));
    }

    /** The fifth form. */
    public CellQueries cells() {
        return cells;
    }
}
