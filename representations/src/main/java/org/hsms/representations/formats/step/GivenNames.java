package org.hsms.representations.formats.step;

import java.util.regex.Pattern;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;

/** The names that a person gave, without those that writers put where there is none. */
final class GivenNames {

    private static final Pattern FILLER = Pattern.compile(
            "(?i)none|unknown|\\(unsaved\\)|not specified|[?]+|NAUO\\d*|=>.*|next assembly (relationship|usage.*)"
                    + "|Open CASCADE STEP translator.*");

    private GivenNames() {}

    static String ofProduct(FileEntity definition) {
        ValueList own = definition.attributes("PRODUCT_DEFINITION", 0);
        if (!own.isEntity(2)) {
            return "";
        }
        ValueList formation = own.entity(2).attributes("PRODUCT_DEFINITION_FORMATION", 0);
        if (!formation.isEntity(2)) {
            return "";
        }
        ValueList product = formation.entity(2).attributes("PRODUCT", 0);
        String name = meant(product.text(1));
        return name.isEmpty() ? meant(product.text(0)) : name;
    }

    static String ofUsage(FileEntity usage) {
        String name = meant(ProductLinks.ofUsage(usage).text(1));
        return name.matches("\\d+") ? "" : name;
    }

    static String ofItem(FileEntity item) {
        return meant(item.attributes("REPRESENTATION_ITEM", 0).text(0));
    }

    static String ofRepresentation(FileEntity representation) {
        return meant(representation.attributes("REPRESENTATION", 0).text(0));
    }

    private static String meant(String text) {
        return FILLER.matcher(text.strip()).matches() ? "" : text.strip();
    }
}
