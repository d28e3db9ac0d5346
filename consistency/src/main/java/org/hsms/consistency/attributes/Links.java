package org.hsms.consistency.attributes;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.hsms.core.model.ModelState;
import org.hsms.core.vocabulary.JsonNode;

/** The places where the attributes of a model mention a solid or a member. They are stored with its id. */
public final class Links {
    /** Before a name, it stands where the id of a solid could, and means the complex of that name. */
    public static final String COMPLEX = "/complex/";

    /** Followed by an id from another model, the attribute with the id that a merge took to be the same thing here. */
    public static final String SAME = "/same/";

    private Links() {}

    /** What a link may lead to. */
    public enum Target {
        SOLID,
        MEMBER,
        /** The solid or member that a track of a motion moves, or that an instance is mated to. */
        MOVED,
        /** The solid or complex that an entity is made from. */
        SOURCE
    }

    /** Gives what is to stand in place of one link. */
    @FunctionalInterface
    public interface Rewrite {
        String of(Target target, String link);
    }

    public static String inKey(String key, Rewrite rewrite) {
        for (String prefix : List.of(Attribute.MEMBER, Labels.MEMBER_NAME, Attribute.SEAT)) {
            if (key.startsWith(prefix)) {
                return prefix + rewrite.of(Target.MEMBER, key.substring(prefix.length()));
            }
        }
        for (String prefix : List.of(Attribute.MATE, Attribute.BROKEN)) {
            if (key.startsWith(prefix)) {
                int slash = key.lastIndexOf('/');
                return prefix + rewrite.of(Target.MEMBER, key.substring(prefix.length(), slash)) + key.substring(slash);
            }
        }
        return key;
    }

    public static Attribute inValue(String key, Attribute value, Rewrite rewrite) {
        return inValue(
                key, value, rewrite, link -> rewrite.of(Target.MOVED, link).equals(link));
    }

    /** Where two tracks of a motion come to have one link, a preferred one is kept. */
    static Attribute inValue(String key, Attribute value, Rewrite rewrite, Predicate<String> isPreferred) {
        if (value instanceof Attribute.Placed placed) {
            ModelState.Member member = placed.member();
            return new Attribute.Placed(new ModelState.Member(
                    member.of().map(solid -> rewrite.of(Target.SOLID, solid)),
                    member.parent().map(group -> rewrite.of(Target.MEMBER, group)),
                    member.placement()));
        } else if (value instanceof Attribute.Value stored && stored.json() instanceof Map<?, ?>) {
            Map<String, Object> fields = fieldsOf(stored.json());
            if (key.startsWith(Attribute.MEMBER)) {
                fields.computeIfPresent("of", (field, solid) -> rewrite.of(Target.SOLID, (String) solid));
                fields.computeIfPresent("parent", (field, group) -> rewrite.of(Target.MEMBER, (String) group));
                return new Attribute.Value(fields);
            } else if (key.startsWith(Attribute.MATE)) {
                fields.computeIfPresent("to", (field, other) -> rewrite.of(Target.MOVED, (String) other));
                fields.computeIfPresent("group", (field, group) -> rewrite.of(Target.MEMBER, (String) group));
                return new Attribute.Value(fields);
            } else if (key.startsWith(Attribute.MOTION)) {
                Map<String, Object> tracks = new TreeMap<>();
                fields.forEach((link, track) -> tracks.merge(
                        rewrite.of(Target.MOVED, link), track, (other, own) -> isPreferred.test(link) ? own : other));
                return new Attribute.Value(tracks);
            } else if (key.startsWith(Attribute.ENTITY)) {
                return new Attribute.Value(inEntity(fields, rewrite));
            }
        }
        return value;
    }

    private static Object inEntity(Object entity, Rewrite rewrite) {
        if (!(entity instanceof Map<?, ?> given)) {
            return entity;
        }
        Map<String, Object> fields = fieldsOf(entity);
        if ("named".equals(given.get("type")) && given.get("name") instanceof String link) {
            fields.put("name", rewrite.of(Target.SOURCE, link));
        } else if ("complex".equals(given.get("type")) && given.get("of") instanceof List<?> parts) {
            fields.put("of", parts.stream().map(part -> inEntity(part, rewrite)).toList());
        }
        return fields;
    }

    private static Map<String, Object> fieldsOf(Object json) {
        return new TreeMap<>(JsonNode.root(json).map(JsonNode::value));
    }

    /** Visits the links in the keys and values of some attributes. */
    public static void each(Map<String, Attribute> attributes, BiConsumer<Target, String> visitor) {
        Rewrite visit = (target, link) -> {
            visitor.accept(target, link);
            return link;
        };
        attributes.forEach((key, value) -> inValue(inKey(key, visit), value, visit));
    }
}
