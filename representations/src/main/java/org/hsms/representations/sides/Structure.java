package org.hsms.representations.sides;

import java.util.List;
import java.util.Set;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;

/** What is left of a primitive without its sizes. It is a text if the primitive's kind alone fixes its sides. */
final class Structure implements Shape.Visitor<Object> {
    @Override
    public Object box(Shape.Box box) {
        return "box";
    }

    @Override
    public Object cylinder(Shape.Cylinder cylinder) {
        return "cone " + cylinder.segments();
    }

    @Override
    public Object cone(Shape.Cone cone) {
        return "cone " + cone.segments();
    }

    @Override
    public Object sphere(Shape.Sphere sphere) {
        return "sphere " + sphere.segments();
    }

    @Override
    public Object torus(Shape.Torus torus) {
        return "torus " + torus.segments();
    }

    @Override
    public Object halfspace(Shape.Halfspace halfspace) {
        return "halfspace";
    }

    @Override
    public Object hyperpatch(Shape.Hyperpatch patch) {
        return "hyperpatch";
    }

    @Override
    public Object polyhedron(Shape.Polyhedron polyhedron) {
        return polyhedron.faces();
    }

    @Override
    public Object mesh(Shape.Mesh mesh) {
        return mesh.faces();
    }

    @Override
    public Object extrude(Shape.Extrude extrude) {
        return List.of("extrude", unplaced(extrude.profile()));
    }

    @Override
    public Object revolve(Shape.Revolve revolve) {
        return List.of(revolve.segments(), unplaced(revolve.profile()));
    }

    @Override
    public Object voxels(Shape.Voxels voxels) {
        return Set.copyOf(voxels.cells());
    }

    @Override
    public Object combined(Shape.Combined combined) {
        return combined;
    }

    @Override
    public Object placed(Shape.Placed placed) {
        return placed.shape().accept(this);
    }

    @Override
    public Object exact(Shape.Exact exact) {
        return exact;
    }

    @Override
    public Object derived(Shape.Derived derived) {
        return derived;
    }

    /** Whether the sides of two primitives certainly have the same roles under the same names. */
    static boolean isShared(Shape old, Shape fresh) {
        if (old.accept(new Structure()).equals(fresh.accept(new Structure())) || HelixNames.areKept(old, fresh)) {
            return true;
        }
        if (old instanceof Shape.Extrude before && fresh instanceof Shape.Extrude after) {
            return isListedAlike(before.profile(), after.profile());
        }
        return old instanceof Shape.Revolve before
                && fresh instanceof Shape.Revolve after
                && before.segments() == after.segments()
                && isListedAlike(before.profile(), after.profile());
    }

    private static boolean isListedAlike(Profile old, Profile fresh) {
        if (unplaced(old) instanceof Profile.Loops && unplaced(fresh) instanceof Profile.Loops) {
            return true;
        } else if (unplaced(old) instanceof Profile.Circle before && unplaced(fresh) instanceof Profile.Circle after) {
            return before.segments() == after.segments();
        }
        return unplaced(old) instanceof Profile.Rings before
                && unplaced(fresh) instanceof Profile.Rings after
                && RingListing.isKept(before, after);
    }

    private static Profile unplaced(Profile profile) {
        return profile instanceof Profile.Placed placed ? unplaced(placed.profile()) : profile;
    }
}
