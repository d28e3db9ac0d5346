package org.hsms.consistency.edit;

import java.util.List;
import java.util.Optional;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Monomial;

/** Something that a solid has under a name, beside its features. A name begins with a slash, which no feature's id can. */
public sealed interface Attribute {
    String FIELD = "/field/";

    /** A scalar field. */
    record Field(List<Monomial> terms) implements Attribute {}

    /** One attribute before and after a revision. */
    record Change(String name, Optional<Attribute> before, Optional<Attribute> after) {
        Change inverse() {
            return new Change(name, after, before);
        }
    }

    /** A JSON value. */
    record Value(Object json) implements Attribute {}

    /** A member of the assembly. */
    record Placed(ModelState.Member member) implements Attribute {}
}
