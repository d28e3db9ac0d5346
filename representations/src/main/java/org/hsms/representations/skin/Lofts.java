package org.hsms.representations.skin;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.exact.Point;
import org.hsms.core.exact.Steps;
import org.hsms.core.model.GeneratedShape;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.Profiles;

/** A skin through level sections, each joined to the next by straight lines. */
public final class Lofts {
    private Lofts() {}

    /** The path points to the loft in the call. */
    public static Shape of(GeneratedShape.Loft loft, Faceting faceting, String path, Budget budget) {
        RuledSkin skin = new RuledSkin(faceting.tolerance(), budget);
        List<SkinSection> sections = new ArrayList<>();
        double doubt = 0;
        for (GeneratedShape.Loft.Section given : loft.sections()) {
            String at = path + "/sections/" + sections.size() + "/profile";
            SectionProfile own = SectionProfile.orPoint(given.profile(), faceting, at, budget);
            doubt = Math.max(doubt, own.doubt());
            Point lift = Point.of(BigDecimal.ZERO, BigDecimal.ZERO, given.z());
            SkinSection section = new SkinSection(own.rings(), Affine.shift(lift.exact()));
            if (!sections.isEmpty()) {
                SkinSection below = sections.get(sections.size() - 1);
                for (List<Contour> rings : matched(below.contours(), section.contours(), at, budget)) {
                    for (RingPairing.Pair pair : RingPairing.of(rings.get(0), rings.get(1), budget)) {
                        skin.add(new RuledSkin.Link(
                                "section" + sections.size(),
                                below.stretch(
                                        pair.low().run(),
                                        pair.low().from(),
                                        pair.low().to()),
                                section.stretch(
                                        pair.high().run(),
                                        pair.high().from(),
                                        pair.high().to())));
                    }
                }
            }
            sections.add(section);
        }
        return skin.solid(List.of(sections.get(0), sections.get(sections.size() - 1)), doubt);
    }

    /** An extrusion with no twist, as the loft from its profile to its top. The profile has some area. */
    public static CurvedBody of(Shape.Extrude shape, Faceting faceting, Budget budget) {
        SectionProfile profile =
                SectionProfile.of(Profiles.outline(shape.profile(), faceting.ofProfile(shape), budget));
        List<Step> lift = List.of(
                new Step.Scale(new Vec3(shape.scale().x(), shape.scale().y(), BigDecimal.ONE)),
                new Step.Translate(new Vec3(BigDecimal.ZERO, BigDecimal.ZERO, shape.h())));
        SkinSection bottom = new SkinSection(profile.rings(), Affine.IDENTITY);
        SkinSection top = new SkinSection(profile.rings(), Steps.compose(lift, budget));
        RuledSkin skin = new RuledSkin(faceting.tolerance(), budget);
        profile.rings().stream()
                .flatMap(ring -> ring.runs().stream())
                .forEach(
                        run -> skin.add(new RuledSkin.Link("wall", bottom.stretch(run, 0, 1), top.stretch(run, 0, 1))));
        return skin.solid(List.of(bottom, top), profile.doubt() > 0 ? faceting.tolerance() : 0);
    }

    /** Each ring goes to the one of its kind that has the most alike place and size within its section. */
    private static List<List<Contour>> matched(List<Contour> low, List<Contour> high, String path, Budget budget) {
        if (low.get(0).isPoint() && high.get(0).isPoint()) {
            throw HsmsException.invalid(path, "is a point, as the section before it is, so they span no volume");
        } else if (low.get(0).isPoint() || high.get(0).isPoint()) {
            return low.stream()
                    .flatMap(below -> high.stream().map(above -> List.of(below, above)))
                    .toList();
        } else if (!census(low).equals(census(high))) {
            throw HsmsException.invalid(path, "has " + census(high) + ", but the section before it has " + census(low));
        }
        budget.checkFaces((double) low.size() * high.size());
        List<Bounds> below = places(low);
        List<Bounds> above = places(high);
        List<Boolean> holesBelow = low.stream().map(Contour::isHole).toList();
        List<Boolean> holesAbove = high.stream().map(Contour::isHole).toList();
        int count = low.size();
        BitSet taken = new BitSet();
        List<List<Contour>> pairs = new ArrayList<>();
        IntStream.range(0, count * count)
                .filter(k -> holesBelow.get(k / count).equals(holesAbove.get(k % count)))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> apart(below.get(k / count), above.get(k % count))))
                .forEachOrdered(k -> {
                    if (!taken.get(k / count) && !taken.get(count + k % count)) {
                        taken.set(k / count);
                        taken.set(count + k % count);
                        pairs.add(List.of(low.get(k / count), high.get(k % count)));
                    }
                });
        return pairs;
    }

    private static String census(List<Contour> rings) {
        long holes = rings.stream().filter(Contour::isHole).count();
        long outer = rings.size() - holes;
        return outer
                + (outer == 1 ? " outer ring and " : " outer rings and ")
                + holes
                + (holes == 1 ? " hole" : " holes");
    }

    private static List<Bounds> places(List<Contour> rings) {
        ApproxAffine map = Contour.normalizing(
                rings.stream().flatMap(ring -> ring.samples().stream()).toList());
        return rings.stream()
                .map(ring -> map.apply(Contour.boxOf(ring.samples())))
                .toList();
    }

    private static double apart(Bounds one, Bounds other) {
        return V3.centreOf(one).distance(V3.centreOf(other)) + V3.halfOf(one).distance(V3.halfOf(other));
    }
}
