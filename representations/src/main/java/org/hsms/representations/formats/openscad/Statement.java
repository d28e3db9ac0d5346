package org.hsms.representations.formats.openscad;

import java.util.List;
import java.util.Map;
import org.hsms.core.model.HsmsException;

/**
 * One statement of a {@code .csg} file, as written.
 *
 * @param marks the characters among {@code % # ! *} that stand before it
 * @param arguments by name, or by position as "0", "1", …; a value is a decimal, a boolean, a string, a list of values
 *     or a {@link Word}
 */
record Statement(String name, int line, String marks, Map<String, Object> arguments, List<Statement> children) {
    /** The values that are neither numbers nor text. */
    enum Word {
        UNDEF,
        NOT_FINITE
    }

    HsmsException error(String reason) {
        return errorAt(line, HsmsException.Kind.INVALID, name + ": " + reason);
    }

    static HsmsException errorAt(int line, HsmsException.Kind kind, String reason) {
        return new HsmsException(kind, "line " + line + ": " + reason);
    }
}
