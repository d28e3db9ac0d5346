package org.hsms.consistency.attributes;

import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * The names of a model's solids and members, by id. An id never changes. It begins with a slash, unless it comes from
 * journal format 1, where a thing's id is its first name. A thing that is removed keeps its last name, so that a
 * complex or a motion that mentions it can still say what it misses.
 *
 * @param attributes gives an attribute by its owner's id and its key
 * @param isSolid whether a solid with this id exists
 */
public record Labels(BiFunction<String, String, Optional<Attribute>> attributes, Predicate<String> isSolid) {
    /** The attribute of a solid that names it. */
    public static final String NAME = "/name";

    /** Followed by a member's id, the attribute of the model that names it. */
    public static final String MEMBER_NAME = "/name/";

    static boolean isFirstName(String id) {
        return !id.startsWith("/");
    }

    /** Nothing, if the model never had what the id stands for. */
    public Optional<String> find(Links.Target target, String id) {
        Optional<Attribute> ofSolid = attributes.apply(id, NAME);
        Optional<Attribute> ofMember = attributes.apply(Attribute.MODEL, MEMBER_NAME + id);
        Optional<Attribute> label = switch (target) {
            case SOLID, SOURCE -> ofSolid;
            case MEMBER -> ofMember;
            case MOVED -> isMember(id) ? ofMember : isSolid.test(id) ? ofSolid : ofMember.or(() -> ofSolid);
        };
        return id.startsWith(Links.COMPLEX)
                ? Optional.of(id.substring(Links.COMPLEX.length()))
                : label.map(Attribute::text).or(() -> Optional.of(id).filter(Labels::isFirstName));
    }

    public String nameOf(Links.Target target, String id) {
        return find(target, id).orElse(id);
    }

    boolean isMember(String id) {
        return attributes.apply(Attribute.MODEL, Attribute.MEMBER + id).isPresent();
    }

    public boolean exists(Links.Target target, String id) {
        return switch (target) {
            case SOLID, SOURCE -> isSolid.test(id);
            case MEMBER -> isMember(id);
            case MOVED -> isMember(id) || isSolid.test(id);
        };
    }

    /** The key of an attribute as users see it, with a member's name in place of its id. */
    public String shown(String key) {
        return Links.inKey(key, this::nameOf);
    }

    /** The attributes of the whole model as users see them, with names in place of ids. */
    public SortedMap<String, Attribute> shown(Map<String, Attribute> shared) {
        SortedMap<String, Attribute> shown = new TreeMap<>();
        shared.forEach((key, value) -> {
            if (!key.startsWith(MEMBER_NAME) && !key.startsWith(Links.SAME)) {
                shown.put(shown(key), Links.inValue(key, value, this::nameOf, id -> exists(Links.Target.MOVED, id)));
            }
        });
        return shown;
    }
}
