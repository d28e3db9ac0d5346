package org.hsms.representations.surface;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.junit.jupiter.api.Test;

class HelicoidTest {
    private static final Rail FLANK = new Rail.Line(new V3(3, 0, 0), new V3(4, 0.5, 0));
    private static final Rail WIRE = new Rail.Arc(new V3(4, 0, 0), new V3(0.5, 0, 0), new V3(0, 0.5, 0), Screw.TURN);

    private static Helicoid of(Rail rail, double lead) {
        return new Helicoid(new Screw(V3.ZERO, V3.along(2), V3.along(0), lead), new Generatrix(rail));
    }

    @Property(tries = 200, seed = "1")
    void aPointOffTheSurfaceHasItsDistanceAndItsFoot(@ForAll long seed) {
        Random random = new Random(seed);
        Helicoid surface =
                of(random.nextBoolean() ? FLANK : WIRE, random.nextDouble(2, 20) * (random.nextBoolean() ? 1 : -1));
        V3 on = surface.at(new Helicoid.Place(random.nextDouble(), random.nextDouble(-60, 60)));
        double off = random.nextDouble(-0.1, 0.1);
        V3 point = on.plus(surface.normal(on).times(off));
        assertEquals(off, surface.value(point), 1e-12);
        assertEquals(0, surface.project(point).distance(on), 1e-12);
        assertEquals(surface, SurfaceNumbers.read(SurfaceNumbers.of(surface)));
    }

    @Property(tries = 300, seed = "1")
    void aHeadingIsRightToRounding(@ForAll long seed) {
        double angle = new Random(seed).nextDouble(-1000, 1000);
        assertEquals(StrictMath.cos(angle), Heading.of(angle).cos(), 4e-16);
        assertEquals(StrictMath.sin(angle), Heading.of(angle).sin(), 4e-16);
    }

    @Test
    void itIsTheSameAfterItsOwnMotionAndNoOther() {
        Helicoid flank = of(FLANK, 2);
        ApproxAffine quarter = new ApproxAffine(new V3(0, -1, 0), V3.along(0), V3.along(2), new V3(0, 0, 4.5));
        assertTrue(flank.isSameAs(flank.placed(quarter), 10));
        assertFalse(flank.isSameAs(
                flank.placed(quarter.then(new ApproxAffine(V3.along(0), V3.along(1), V3.along(2), V3.along(2)))), 10));
        assertFalse(flank.isSameAs(of(FLANK, -2), 10));
    }
}
