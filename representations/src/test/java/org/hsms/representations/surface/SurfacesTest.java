package org.hsms.representations.surface;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SurfacesTest {
    private static final V3 AXIS = new V3(1, 2, 2).unit();
    private static final V3 ORIGIN = new V3(1, -2, 3);
    private static final ApproxAffine MIRROR =
            new ApproxAffine(new V3(0, 1.2, 1.6), new V3(2, 0, 0), new V3(0, -1.6, 1.2), new V3(5, 6, 7));
    private static final ApproxAffine STRETCH = new ApproxAffine(new V3(2, 0, 0), V3.along(1), V3.along(2), V3.ZERO);

    private static Spline ring(double radius, double height) {
        return Spline.sampled(
                t -> new V3(radius * Math.cos(2 * Math.PI * t), radius * Math.sin(2 * Math.PI * t), height), 256, true);
    }

    static Stream<Surface> surfaces() {
        return Stream.of(
                Flat.through(ORIGIN, AXIS),
                new Cylindrical(ORIGIN, AXIS, 4),
                new Conical(ORIGIN, AXIS, 0.5),
                new Spherical(ORIGIN, 4),
                new Toroidal(ORIGIN, AXIS, 6, 2),
                new Spherical(ORIGIN, 4).placed(STRETCH),
                new Tube(ring(6, 0), 2),
                new Ruled(ring(6, 0), ring(3, 8)));
    }

    @ParameterizedTest
    @MethodSource("surfaces")
    void aPlacedSurfaceHoldsThePlacedPointsWithTheirNormals(Surface surface) {
        V3 on = surface.project(new V3(6, 3, 7));
        assertEquals(0, surface.value(on), 1e-12);
        for (ApproxAffine map : List.of(MIRROR, STRETCH)) {
            Surface placed = surface.placed(map);
            assertEquals(0, placed.value(map.apply(on)), 1e-10);
            assertTrue(placed.value(map.apply(on.plus(surface.normal(on).times(0.01)))) > 0);
            assertTrue(placed.placed(map.inverse()).isSameAs(surface, 10));
            assertFalse(placed.isSameAs(surface, 10));
        }
    }

    @ParameterizedTest
    @MethodSource("surfaces")
    void itsNumbersGiveASurfaceBack(Surface surface) {
        double[] numbers = SurfaceNumbers.of(surface);
        assertEquals(surface, SurfaceNumbers.read(numbers));
        assertThrows(
                IllegalArgumentException.class, () -> SurfaceNumbers.read(Arrays.copyOf(numbers, numbers.length - 1)));
    }

    @Property(tries = 200, seed = "15")
    void aTubeAboutACircleIsATorus(
            @ForAll @DoubleRange(max = 6.28) double angle, @ForAll @DoubleRange(min = 1, max = 12) double radius) {
        V3 point = new V3(radius * Math.cos(angle), radius * Math.sin(angle), 1);
        V3 onTorus = new Toroidal(V3.ZERO, V3.along(2), 6, 2).project(point);
        assertEquals(0, new Tube(ring(6, 0), 2).project(point).distance(onTorus), 1e-5);
    }
}
