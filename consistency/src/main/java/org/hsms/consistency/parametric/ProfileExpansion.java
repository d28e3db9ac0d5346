package org.hsms.consistency.parametric;

import java.util.stream.IntStream;
import org.hsms.core.model.GeneratedProfile;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Sketch;
import org.hsms.core.model.Text;
import org.hsms.core.run.Budget;
import org.hsms.representations.lettering.Lettering;
import org.hsms.representations.sketch.Sketches;

/** Turns the sketches and the lettering within a shape's own profiles into plain profiles. */
record ProfileExpansion(Budget budget) {
    /** A shape that has no profile is left as it is. */
    Shape within(Shape shape, String path) {
        if (shape instanceof Shape.Extrude e) {
            return new Shape.Extrude(
                    expand(e.profile(), path + "/profile"), e.h(), e.scale(), e.slices(), e.twist(), e.segments());
        } else if (shape instanceof Shape.Revolve r) {
            return new Shape.Revolve(expand(r.profile(), path + "/profile"), r.angle(), r.segments());
        } else if (shape instanceof GeneratedShape.Sweep s) {
            return new GeneratedShape.Sweep(expand(s.profile(), path + "/profile"), s.path(), s.scale());
        } else if (shape instanceof GeneratedShape.Loft loft) {
            return new GeneratedShape.Loft(IntStream.range(0, loft.sections().size())
                    .mapToObj(k -> new GeneratedShape.Loft.Section(
                            loft.sections().get(k).z(),
                            expand(loft.sections().get(k).profile(), path + "/sections/" + k + "/profile")))
                    .toList());
        }
        return shape;
    }

    Profile expand(Profile profile, String path) {
        if (profile instanceof Profile.Placed placed) {
            return new Profile.Placed(expand(placed.profile(), path), placed.steps());
        } else if (profile instanceof Profile.Combined combined) {
            return new Profile.Combined(
                    combined.by(),
                    IntStream.range(0, combined.of().size())
                            .mapToObj(k -> expand(combined.of().get(k), path + "/of/" + k))
                            .toList());
        }
        return profile instanceof GeneratedProfile generated ? generated.generate(new Site(this, path)) : profile;
    }

    /** One generated profile, where it stands. */
    private record Site(ProfileExpansion expansion, String path) implements GeneratedProfile.Generator<Profile> {
        @Override
        public Profile sketch(Sketch sketch) {
            return Sketches.profile(sketch, path, expansion.budget);
        }

        @Override
        public Profile text(Text text) {
            return Lettering.profile(text, path, expansion.budget);
        }
    }
}
