package org.hsms.core.vocabulary;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Set;
import org.hsms.core.model.GeneratedProfile;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;

/** Finds sketches and lettering within a plain shape. */
public final class GeneratedProfiles {
    private GeneratedProfiles() {}

    /** Whether it extrudes or revolves one. The profile's depth may be unchecked, so the walk does not recurse. */
    public static boolean areIn(Shape shape) {
        Set<Profile> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Profile> left = new ArrayDeque<>();
        if (shape instanceof Shape.Extrude extrude) {
            left.push(extrude.profile());
        } else if (shape instanceof Shape.Revolve revolve) {
            left.push(revolve.profile());
        }
        while (!left.isEmpty() && !(left.peek() instanceof GeneratedProfile)) {
            Profile profile = left.pop();
            if (profile instanceof Profile.Placed placed) {
                left.push(placed.profile());
            } else if (profile instanceof Profile.Combined combined && seen.add(profile)) {
                left.addAll(combined.of());
            }
        }
        return !left.isEmpty();
    }
}
