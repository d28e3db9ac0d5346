package org.hsms.representations.profile;

import org.hsms.core.model.Profile;

/**
 * Where a profile stands within the profile around it.
 *
 * @param keys begin the names of its curves
 * @param pointer its JSON pointer
 */
public record OperandPath(String keys, String pointer) {
    public static final OperandPath ROOT = new OperandPath("", "");

    /** An only operand has no key, since the protocol writes placed rings as a union of one. */
    public OperandPath operand(Profile.Combined combined, int index) {
        return new OperandPath(combined.of().size() == 1 ? keys : keys + index + "/", pointer + "/of/" + index);
    }

    public String name(String own) {
        return keys + own;
    }
}
