package org.hsms.representations.formats;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;

/**
 * Makes every placement of a tree a rigid motion, which is all that a model's instances and a STEP file's occurrences
 * may be. What a placement does beyond that, such as mirroring or scaling, goes into a copy of the part. Occurrences
 * that are distorted alike share one copy.
 */
public final class RigidParts {
    /** Each becomes a member of a model, or a line of a report. */
    public static final int MOST_OCCURRENCES = 100_000;

    /** How far the products of a placement's rows may be from those of a rotation's: 1e-9 mm in a metre. */
    private static final double ROUNDING = 1e-12;

    /** Scales that agree in so many digits are one. */
    private static final MathContext SCALE_DIGITS = new MathContext(13);

    private static final ApproxAffine UNDISTORTED = ApproxAffine.of(Affine.IDENTITY);

    private final Map<Variant, PartTree<ImportedPart>> made = new HashMap<>();
    private final Budget budget;

    private record Variant(PartTree<ImportedPart> node, ApproxAffine distortion) {}

    private RigidParts(Budget budget) {
        this.budget = budget;
    }

    public static PartTree<ImportedPart> of(PartTree<ImportedPart> tree, Budget budget) {
        double count = tree.occurrences();
        if (count > MOST_OCCURRENCES) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT,
                    String.format(
                            Locale.ROOT,
                            "an assembly of %,.0f placed parts and groups passes the limit of %,d",
                            count,
                            MOST_OCCURRENCES));
        }
        return new RigidParts(budget).variant(tree, UNDISTORTED);
    }

    private PartTree<ImportedPart> variant(PartTree<ImportedPart> node, ApproxAffine distortion) {
        budget.checkTime();
        Variant key = new Variant(node, distortion);
        PartTree<ImportedPart> known = made.get(key);
        if (known != null) {
            return known;
        }
        PartTree<ImportedPart> fresh = node instanceof PartTree.Group<ImportedPart> group
                ? new PartTree.Group<>(
                        group.name(),
                        group.members().stream()
                                .map(member -> rigid(member, distortion))
                                .toList())
                : distorted((PartTree.Part<ImportedPart>) node, distortion);
        made.put(key, fresh);
        return fresh;
    }

    private static PartTree<ImportedPart> distorted(PartTree.Part<ImportedPart> part, ApproxAffine distortion) {
        ImportedPart old = part.content();
        Shape shape = Design.placed(old.shape(), PartTree.placementOf(rowsOf(distortion)));
        return new PartTree.Part<>(part.name(), new ImportedPart(shape, old.colour(), old.sideColours()));
    }

    private PartTree.Occurrence<ImportedPart> rigid(PartTree.Occurrence<ImportedPart> member, ApproxAffine outer) {
        ApproxAffine whole = ApproxAffine.of(member.affine()).then(outer);
        if (!(Math.abs(whole.determinant()) > 0)) {
            throw BadFile.because("the placement of \"" + member.nameOrProduct() + "\" flattens it");
        }
        ApproxAffine distortion = distortionOf(whole);
        return new PartTree.Occurrence<>(
                member.name(), rowsOf(distortion.inverse().then(whole)), variant(member.of(), distortion));
    }

    /** For a similarity, its scale and a mirror in x. Otherwise its whole linear part. */
    private static ApproxAffine distortionOf(ApproxAffine map) {
        double size = StrictMath.cbrt(Math.abs(map.determinant()));
        for (int i = 0; i < 3; i++) {
            for (int j = i; j < 3; j++) {
                if (Math.abs(map.row(i).dot(map.row(j)) / (size * size) - (i == j ? 1 : 0)) > ROUNDING) {
                    return new ApproxAffine(map.rowX(), map.rowY(), map.rowZ(), V3.ZERO);
                }
            }
        }
        double scale = Math.abs(size - 1) <= ROUNDING
                ? 1
                : BigDecimal.valueOf(size).round(SCALE_DIGITS).doubleValue();
        return new ApproxAffine(
                new V3(Math.copySign(scale, map.determinant()), 0, 0),
                new V3(0, scale, 0),
                new V3(0, 0, scale),
                V3.ZERO);
    }

    private static double[] rowsOf(ApproxAffine map) {
        double[] rows = new double[12];
        Arrays.setAll(
                rows, i -> i % 4 == 3 ? map.shift().get(i / 4) : map.row(i / 4).get(i % 4));
        return rows;
    }
}
