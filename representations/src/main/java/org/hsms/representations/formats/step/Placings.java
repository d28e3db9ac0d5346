package org.hsms.representations.formats.step;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hsms.core.model.Placement;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;

/** Where a component lies in its assembly, in millimetres. */
final class Placings {

    /** More would keep only noise, such as a cosine of 6e-17, and make exact numbers long. */
    private static final int TURN_DECIMALS = 15;

    private static final int SHIFT_DECIMALS = 12;

    private final Function<FileEntity, Space> spaceOf;
    private final Map<FileEntity, Set<FileEntity>> items = new HashMap<>();

    /** @param spaceOf gives the space of a representation */
    Placings(Function<FileEntity, Space> spaceOf) {
        this.spaceOf = spaceOf;
    }

    /** From the first representation of a relationship to its second. */
    ApproxAffine along(FileEntity relation) {
        if (!relation.is(ProductLinks.TRANSFORMED)) {
            return Space.IDENTITY;
        }
        FileEntity first = ProductLinks.ends(relation).entity(0);
        FileEntity second = ProductLinks.ends(relation).entity(1);
        FileEntity transformation =
                relation.attributes(ProductLinks.TRANSFORMED, 4).entity(0);
        if (!transformation.is("ITEM_DEFINED_TRANSFORMATION")) {
            return spaceOf.apply(second).map(transformation);
        }
        ValueList ends =
                transformation.attributes("ITEM_DEFINED_TRANSFORMATION", 0).from(2);
        boolean isSwapped = liesOnlyIn(ends.entity(1), first, second) && liesOnlyIn(ends.entity(0), second, first);
        return between(ends.entity(isSwapped ? 1 : 0), first, ends.entity(isSwapped ? 0 : 1), second);
    }

    private boolean liesOnlyIn(FileEntity item, FileEntity representation, FileEntity other) {
        return itemsOf(representation).contains(item) && !itemsOf(other).contains(item);
    }

    private Set<FileEntity> itemsOf(FileEntity representation) {
        return items.computeIfAbsent(representation, unused -> new HashSet<>(ProductLinks.items(representation)));
    }

    static FileEntity sourceOf(FileEntity mapped) {
        return mapOf(mapped).entity(1);
    }

    private static ValueList mapOf(FileEntity mapped) {
        return mapped.attributes("MAPPED_ITEM", 1).entity(0).attributes("REPRESENTATION_MAP", 0);
    }

    /** From a mapped item's source to the representation that holds the item. */
    ApproxAffine ofMapped(FileEntity mapped, FileEntity holder) {
        FileEntity target = mapped.attributes("MAPPED_ITEM", 1).entity(1);
        return between(mapOf(mapped).entity(0), sourceOf(mapped), target, holder);
    }

    private ApproxAffine between(FileEntity origin, FileEntity from, FileEntity target, FileEntity to) {
        return spaceOf.apply(from).map(origin).inverse().then(spaceOf.apply(to).map(target));
    }

    static Placement rounded(ApproxAffine map) {
        return new Placement(IntStream.range(0, 12)
                .mapToObj(i -> i % 4 == 3
                        ? rounded(map.shift().get(i / 4), SHIFT_DECIMALS)
                        : rounded(map.row(i / 4).get(i % 4), TURN_DECIMALS))
                .toList());
    }

    private static BigDecimal rounded(double value, int decimals) {
        return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
    }
}
