package org.hsms.representations.formats.openscad;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.MomentSums;
import org.hsms.representations.approx.Polynomial;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Mass;
import org.hsms.representations.csg.TreeBuilder;
import org.hsms.representations.csg.query.Integrator;
import org.hsms.representations.csg.tree.Term;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.fixtures.Bodies;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsgFileTest {
    private static CsgFile read(String text) {
        return read(text, RoundFrom.NEVER);
    }

    private static CsgFile read(String text, RoundFrom round) {
        return new CsgFile(
                text.getBytes(StandardCharsets.UTF_8), round, (file, warn) -> null, new Budget(Limits.DEFAULT));
    }

    private static Boundary solid(CsgFile file) {
        return Bodies.valid(file.shape());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cube(size = [1, 2, 3]);                                                          | 6 |
            cylinder($fn = 4, h = 3, r1 = 1, r2 = 0);                                        | 2 |
            cube(1); %cube(5); *cube(7);                                                     | 1 |
            cube(5); group() { !cube(2); }                                                   | 8 |
            difference() { cube(2); #cube(1); }                                              | 7 |
            color([1, 0, 0, 1]) render() cube(1);                                            | 1 |
            multmatrix([[-1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 2, 0], [0, 0, 0, 1]]) cube(1);   | 2 |
            linear_extrude(height = 3, scale = [0, 0]) square(2, center = true);             | 4 |
            linear_extrude(height = 1) difference() { square(3); square(1); }                | 8 |
            linear_extrude(height = 1) hull() { square([2, 1]); square([1, 2]); }            | 3.5 |
            rotate_extrude($fn = 4) square(1);                                               | 2 |
            rotate_extrude(angle = 90, $fn = 4) square(1);                                   | 0.5 |
            hull() { cube([2, 1, 1]); cube([1, 2, 1]); }                                     | 3.5 |
            cube(1); group();                                                                | 1 | it is empty
            cube(1); cube([0, 1, 1]);                                                        | 1 | no size
            cube(1); square(4);                                                              | 1 | 2D object
            cube(1); intersection() { cube(3); group(); }                                    | 1 | because the group
            polyhedron([[0,0,0],[6,0,0],[0,1,0],[0,0,1]], [[0,2,1],[0,1,3],[1,2,3],[0,3,2]]); | 1 | 4 of its faces
            polyhedron([[0,0,0],[6,0,0],[0,1,0],[0,0,1]], [[0,2,1],[0,3,1],[1,3,2],[0,2,3]]); | 1 | 1 of its faces
            """)
    void readsAsOpenScadDoes(String text, double volume, String warning) {
        CsgFile file = read(text);
        assertEquals(volume, Mass.of(solid(file), Budget.unlimited()).volume(), 1e-12);
        assertEquals(warning == null, file.warnings().isEmpty(), file.warnings().toString());
        assertTrue(
                warning == null || file.warnings().toString().contains(warning),
                file.warnings().toString());
    }

    /** The volume is so much plus so many times π. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cylinder($fn = 12, r = 2, h = 3);                                                    | 0  | 12    |
            cylinder($fn = 4, r = 2, h = 3);                                                     | 24 | 0     |
            sphere($fn = 20, r = 3);                                                             | 0  | 36    |
            linear_extrude(height = 2) circle($fn = 30, r = 3);                                  | 0  | 18    |
            rotate_extrude($fn = 30) square([2, 3]);                                             | 0  | 12    |
            linear_extrude(height = 1) offset($fn = 16, r = 2) square(5);                        | 65 | 4     |
            linear_extrude(height = 1) offset($fn = 16, r = 2) offset($fn = 16, r = -2) square(5); | 9  | 4     |
            linear_extrude(height = 1) offset($fn = 16, r = -1) circle($fn = 16, r = 3);         | 0  | 4     |
            cube(1); linear_extrude(height = 1) offset($fn = 16, r = -3) square(5);              | 1  | 0     | no size
            linear_extrude(height = 1) offset(delta = 1) circle($fn = 16, r = 3); | 0 | 16 | not truly round
            linear_extrude(height = 1) hull() scale([2, 1]) circle($fn = 16, r = 3); | 0 | 18 | not truly round
            """)
    void circlesOfManySidesCanBeReadAsRound(String text, double plain, double timesPi, String warning) {
        CsgFile file = read(text, RoundFrom.parse("12"));
        Budget budget = Budget.unlimited();
        Term term = TreeBuilder.of("a", file.shape(), Affine.IDENTITY, new Faceting(0.01), budget);
        MomentSums sums = Integrator.of(
                term, term.bounds(), new MomentSums(Polynomial.ONE, term.bounds(), false), any -> 0.1, budget);
        assertEquals(plain + timesPi * Math.PI, sums.total(0), warning == null ? sums.error() : 0.3);
        assertEquals(warning == null, file.warnings().isEmpty());
        assertTrue(
                warning == null || file.warnings().toString().contains(warning),
                file.warnings().toString());
    }

    @Test
    void facetsFollowOpenScadsRules() {
        assertEquals(30 + 2, solid(read("cylinder(h = 1, r = 100);")).faceCount());
        assertEquals(5 + 2, solid(read("cylinder(h = 1, r = 1);")).faceCount());
        assertEquals(16 + 2, solid(read("cylinder(h = 1, r = 5);")).faceCount());
        assertEquals(8 * 3 + 2, solid(read("sphere(r = 5, $fn = 8);")).faceCount());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            surface(file = "a.dat");       | surface
            cube(size = "big");            | size
            cube(1, colour = 2);           | colour
            union() { cube(1);             | the file ends
            width = 3;                     | openscad -o
            cube(1e16);                    | 1e15
            sphere(r = 1, $fn = 1000000);  | limit
            """)
    void aRefusalNamesItsLineAndCause(String text, String cause) {
        String message = assertThrows(HsmsException.class, () -> read("cube(1);\r\n" + text))
                .getMessage();
        assertTrue(message.startsWith("line 2: ") && message.contains(cause), message);
    }

    @Test
    void theEncodingDoesNotMatter() {
        String text = "// peça\r\ncube([1, 2, 3]);\r\n";
        for (Charset charset :
                List.of(StandardCharsets.UTF_16, StandardCharsets.UTF_16LE, StandardCharsets.ISO_8859_1)) {
            assertEquals(
                    read(text).shape(),
                    new CsgFile(text.getBytes(charset), RoundFrom.NEVER, (file, warn) -> null, Budget.unlimited())
                            .shape());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            translate([1, 2]) rotate(90) mirror([1, 0, 0]) scale(2) cube(1); | 8 | 0
            $fn = 4; rotate(30, [1, 1, 0]) cylinder(d = 2, h = 3); | 6 | 1e-12
            resize([4, 0, 0], auto = [false, true, false]) cube(2); | 32 | 0
            minkowski() { cube(2); cube([1, 2, 3]); } | 60 | 0
            minkowski() { difference() { cube(4); translate([2, 2, 0]) cube(4); } cube(1); } | 105 | 0
            linear_extrude(1) minkowski() { polygon([[0,0],[4,0],[4,2],[2,2],[2,4],[0,4]]); square(1); } | 21 | 0
            linear_extrude(1) offset(delta = 1) square(2); | 16 | 0
            linear_extrude(1) offset(r = 1, $fn = 4) square(2); | 14 | 0
            linear_extrude(1) offset(delta=-1) difference() { square(9); translate([4,4]) square(1); } | 40 | 0
            linear_extrude(1) offset(delta = 1, chamfer = true) square(2); | 15.31 | 0.01
            linear_extrude(1) projection() rotate([0, 45, 0]) cube(1); | 1.414 | 0.001
            linear_extrude(1) projection(cut=true) cylinder(h=2,r1=2,r2=0,center=true,$fn=4); | 2 | 0
            linear_extrude(10, twist = 90, slices = 40, $fn = 40) square(4, center = true); | 160 | 0.2
            linear_extrude(2, scale = [1, 0.5]) square(2); | 6 | 1e-12
            rotate_extrude(angle = -90, $fn = 4) square(1); | 0.5 | 0
            linear_extrude(1) resize([4, 0]) scale([1, 3]) square(1); | 12 | 0
            """)
    void placementsAndSweepsReadAsTyped(String text, double volume, double within) {
        assertEquals(volume, Mass.of(solid(read(text)), Budget.unlimited()).volume(), within);
    }
}
