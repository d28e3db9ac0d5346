package org.hsms.journal.codec;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.esotericsoftware.kryo.KryoException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.security.MessageDigest;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Transaction;
import org.hsms.consistency.features.Slot;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.core.check.Sha256;
import org.hsms.core.exact.Point;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.Edit;
import org.hsms.core.model.EulerOp;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.model.Feature;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec2;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.arep.Arep;
import org.hsms.representations.soe.Octree;
import org.junit.jupiter.api.Test;

class CodecsTest {
    private static final Vec3 UP = Vec3.of(0, 0, 1.5);
    private static final BigDecimal TEN = BigDecimal.TEN;
    private static final Shape BOX = new Shape.Box(Vec3.of(1, 2, 3), true);
    private static final ExactPoint THIRD =
            new ExactPoint(BigInteger.ONE, BigInteger.TEN.pow(40).negate(), BigInteger.ZERO, BigInteger.valueOf(3));

    private static <T> byte[] assertReadBack(T value, BiConsumer<Writer, T> write, Function<Reader, T> read) {
        Writer out = new Writer();
        write.accept(out, value);
        Reader in = new Reader(out.bytes());
        assertEquals(value, read.apply(in));
        assertTrue(in.isAtEnd());
        return out.bytes();
    }

    private static List<Shape> shapes() {
        Profile profile = new Profile.Placed(
                new Profile.Combined(
                        Combiner.HULL,
                        List.of(new Profile.Circle(TEN, 5), new Profile.Rings(List.of(List.of(Vec2.of(1, 2)))))),
                List.of(new Step.Scale(UP)));
        List<List<Integer>> faces = List.of(List.of(0, 1, 2));
        return List.of(
                BOX.place(new Step.Translate(UP), new Step.Rotate(UP), new Step.Matrix(Placement.IDENTITY.entries())),
                new Shape.Cylinder(TEN, TEN, true, 3),
                new Shape.Cone(TEN, BigDecimal.ZERO, TEN, false, 0),
                new Shape.Sphere(TEN, 4),
                new Shape.Torus(TEN, TEN, 5),
                new Shape.Halfspace(UP, TEN),
                new Shape.Polyhedron(List.of(UP), faces),
                new Shape.Mesh(List.of(UP), faces),
                new Shape.Exact(List.of(THIRD), faces),
                new Shape.Extrude(profile, TEN, Vec2.of(1, 2), 3),
                new Shape.Extrude(profile, TEN, Vec2.of(1, 2), 3, TEN, 7),
                new Shape.Revolve(profile, TEN, 9),
                new Shape.Hyperpatch(List.of(UP), Map.of("ü", Collections.nCopies(64, TEN))),
                new Shape.Voxels(TEN, faces),
                new Shape.Combined(Combiner.MINKOWSKI, List.of(BOX, BOX)),
                new Shape.Described(Map.of("a", List.of("t", 1.5, true), "b", Map.of("c", BOX))));
    }

    /** The digest is that of the bytes that the first release wrote for these shapes. */
    @Test
    void shapesKeepTheirBytes() {
        MessageDigest digest = Sha256.start();
        shapes().forEach(shape -> digest.update(assertReadBack(shape, Writer::shape, Reader::shape)));
        assertEquals(
                "1fbd83a8d47d205c9f5ce8f188f61d76f7ec6174d146f8e06f7092fc37d58ac2",
                HexFormat.of().formatHex(digest.digest()));
    }

    @Test
    void aShapeWithNoTagOfItsOwnIsKeptAsItsJson() {
        assertReadBack(new GeneratedShape.Swept(BOX, List.of(UP, UP)), Writer::shape, Reader::shape);
    }

    @Test
    void editsAndEffectsReadBack() {
        List<Monomial> terms = List.of(new Monomial(TEN, 1, 2, 0));
        Stream.of(
                        new Edit.Append("s", Feature.Op.CUT, BOX, null, "部品"),
                        new Edit.SetShape("s", "f", BOX),
                        new Edit.Remove("s", "f"),
                        new Edit.Move("s", List.of(new Step.Rotate(UP))),
                        new Edit.SetField("s", "f", terms),
                        new Edit.Described("tidy", Map.of("solid", "s")))
                .forEach(edit -> assertReadBack(edit, EditCodec::write, EditCodec::read));
        EulerOp.Corner corner = new EulerOp.Corner(1, -2);
        Effect effect = new Effect(
                "/id",
                false,
                true,
                List.of(new Slot(1, new Feature("f", Feature.Op.INTERSECT, BOX))),
                List.of(new Slot(
                        2,
                        new Feature(
                                "g",
                                Feature.Op.ADD,
                                BOX,
                                Optional.of(new Feature.Recipe(Map.of("type", "push"), Optional.of("gone")))))),
                List.of(
                        new EulerOp.Seed(true, 1, THIRD, 2),
                        new EulerOp.Spur(true, 1, corner, 2, THIRD),
                        new EulerOp.SplitEdge(true, 1, 2, 3, THIRD),
                        new EulerOp.SplitFace(true, 1, corner, corner, 2),
                        new EulerOp.Bridge(true, 1, corner, corner),
                        new EulerOp.Glue(true, false, 1, corner, 2),
                        new EulerOp.Glue(true, true, 1, corner, 2),
                        new EulerOp.MoveRing(corner, 1, 2),
                        new EulerOp.MoveVertex(1, THIRD, THIRD),
                        new EulerOp.Place(Placement.IDENTITY, Placement.IDENTITY)),
                List.of(
                        new Attribute.Change("/field/f", Optional.empty(), Optional.of(new Attribute.Field(terms))),
                        new Attribute.Change(
                                "/node/i",
                                Attribute.ofText("x"),
                                Optional.of(new Attribute.Placed(new ModelState.Member(
                                        Optional.of("s"), Optional.empty(), Placement.IDENTITY))))));
        assertReadBack(effect, EditCodec::writeEffect, EditCodec::readEffect);
        assertReadBack(effect.inverse(), EditCodec::writeEffect, EditCodec::readEffect);
    }

    @Test
    void derivedFormsReadBackToTheSameAnswers() {
        Model model = new Model(0.2);
        Transaction transaction = new Transaction(model, Budget.unlimited());
        transaction.apply(List.of(
                new Edit.Append("s", Feature.Op.ADD, new Shape.Sphere(BigDecimal.ONE, 0), null),
                new Edit.Append("s", Feature.Op.CUT, BOX, null)));
        transaction.commit();
        SolidForms forms = model.view("s", "", 1).forms().withDepth(4);
        Octree octree = FormCodec.readOctree(FormCodec.bytes(forms.octree(Budget.unlimited())));
        Arep patches = FormCodec.readArep(FormCodec.bytes(forms.arep(Budget.unlimited())));
        for (int step = 0; step < 25; step++) {
            Vec3 at = Vec3.of(0.05 * step, 0.01, 0.02);
            assertEquals(forms.octree(Budget.unlimited()).side(Point.of(at)), octree.side(Point.of(at)));
            assertEquals(forms.arep(Budget.unlimited()).holds(V3.of(at)), patches.holds(V3.of(at)));
        }
    }

    @Property(tries = 200, seed = "1")
    void numbersOfAnySizeReadBack(@ForAll long whole, @ForAll BigDecimal decimal) {
        assertReadBack(whole, Writer::number, Reader::number);
        assertReadBack(decimal, Writer::decimal, Reader::decimal);
    }

    @Test
    void aFalseCountOrTagIsRefusedBeforeItCostsMemory() {
        assertThrows(
                KryoException.class,
                () -> new Reader(new Writer().number(1 << 29).bytes()).blob());
        assertThrows(KryoException.class, () -> new Reader(new byte[] {0, 99}).shape());
    }
}
