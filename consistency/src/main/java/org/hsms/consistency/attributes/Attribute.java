package org.hsms.consistency.attributes;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Monomial;

/**
 * Something that a solid has under a name, beside its features. A name begins with a slash, which no feature's id can.
 */
public sealed interface Attribute {
    /**
     * In place of a solid's id: the owner of what belongs to the whole model. It never exists, and no user can name it.
     */
    String MODEL = "/model";

    // The keys of the model's attributes begin with one of these, and end in a name or, for a member, an id.
    String PARAMETER = "/param/";
    String FAMILY = "/family/";
    String MOTION = "/motion/";
    String ENTITY = "/entity/";
    String MEMBER = "/node/";

    /** Followed by an instance's id, a slash, and the id of one of its mates. */
    String MATE = "/mate/";

    /** Followed by the same, why that mate does not hold. */
    String BROKEN = "/broken/";

    /** Followed by a member's id, where its mates have put it. */
    String SEAT = "/seat/";

    // And those of a solid's.
    String FIELD = "/field/";
    String PAINT = "/paint/";

    /** Followed by a feature's id. */
    String LABEL = "/label/";

    /** Whether it follows from the rest of the model. Its change is then nobody's, and conflicts with none. */
    static boolean isDerived(String key) {
        return key.startsWith(SEAT) || key.startsWith(BROKEN);
    }

    static Optional<Attribute> ofText(String text) {
        return Optional.of(new Value(text));
    }

    /** Those whose keys have a prefix that ends in a slash. */
    static SortedMap<String, Attribute> under(SortedMap<String, Attribute> all, String prefix) {
        return all.subMap(prefix, prefix.substring(0, prefix.length() - 1) + (char) ('/' + 1));
    }

    /** The JSON values under a prefix, by the rest of their keys. */
    static Map<String, Object> values(SortedMap<String, Attribute> all, String prefix) {
        Map<String, Object> found = new TreeMap<>();
        under(all, prefix).forEach((key, value) -> found.put(key.substring(prefix.length()), ((Value) value).json()));
        return found;
    }

    /** Of a name or a label. */
    default String text() {
        return (String) ((Value) this).json();
    }

    /** A scalar field. */
    record Field(List<Monomial> terms) implements Attribute {}

    /** One attribute before and after a revision. */
    record Change(String name, Optional<Attribute> before, Optional<Attribute> after) {
        public Change inverse() {
            return new Change(name, after, before);
        }
    }

    /** A JSON value. */
    record Value(Object json) implements Attribute {}

    /** A member of the assembly. */
    record Placed(ModelState.Member member) implements Attribute {}
}
