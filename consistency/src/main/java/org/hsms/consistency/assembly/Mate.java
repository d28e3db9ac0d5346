package org.hsms.consistency.assembly;

import java.util.Map;
import java.util.Optional;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Parametric;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Quantity;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.RecordType;

/**
 * A mate as it is stored, with ids for names and references for picks.
 *
 * @param rank among the mates of its instance. Where two cannot both hold, the later one gives way.
 */
public record Mate(
        AssemblyEdit.Mate.Type type,
        Pick.Reference face,
        String to,
        Pick.Reference toFace,
        Optional<Quantity> value,
        Optional<String> group,
        int rank) {
    private static final RecordType<Mate> TYPE = RecordType.of(Mate.class);

    /** An instance, and the id of one of its mates. */
    public record Key(String instance, String id) {
        /** From what follows the prefix in the key of an attribute. */
        static Key parse(String rest) {
            int slash = rest.lastIndexOf('/');
            return new Key(rest.substring(0, slash), rest.substring(slash + 1));
        }

        public String under(String prefix) {
            return prefix + instance + "/" + id;
        }
    }

    static Mate read(Attribute stored) {
        return TYPE.read(JsonNode.root(((Attribute.Value) stored).json()));
    }

    /** Its numbers are in the form that the journal reads back. */
    public Attribute stored() {
        return new Attribute.Value(new Parametric.Written<Mate>(TYPE.write(this)).source());
    }

    ModelState.Mate listed(Key key, Optional<String> broken) {
        return new ModelState.Mate(
                key.instance, key.id, type, face, new AssemblyEdit.Mate.Target(to, toFace), value, group, broken);
    }

    /** For a copy of its instance, if what it is mated to and the group that moves have been copied too. */
    public Optional<Mate> copied(Map<String, String> copies) {
        return Optional.ofNullable(copies.get(to))
                .filter(any -> group.stream().allMatch(copies::containsKey))
                .map(other -> new Mate(type, face, other, toFace, value, group.map(copies::get), rank));
    }
}
