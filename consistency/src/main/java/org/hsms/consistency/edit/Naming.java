package org.hsms.consistency.edit;

import java.util.List;
import java.util.Optional;
import org.hsms.core.model.EulerOp;

/**
 * What a solid was called before a revision and after it, where it existed. Clients know solids by name, so to them a
 * rename takes one B-rep away and builds another.
 *
 * @param teardown for a rename, operators that take the B-rep away as the revision leaves it. No replay runs them.
 */
public record Naming(Optional<String> before, Optional<String> after, List<EulerOp> teardown) {
    public boolean isRename() {
        return before.isPresent() && after.isPresent() && !before.equals(after);
    }

    public Naming withoutTeardown() {
        return new Naming(before, after, List.of());
    }
}
