package org.hsms.core.check;

import org.hsms.core.model.HsmsException;

/** The rule for the names of models, solids, features and authors. */
public final class Names {
    private static final int LONGEST = 200;

    private Names() {}

    public static String check(String name, String path) {
        checkText(name, path);
        if (name.equals(".") || name.equals("..") || name.codePoints().anyMatch(Names::isBarred)) {
            throw HsmsException.invalid(
                    path, "a name has no slash, backslash or control character, and is not . or ..");
        }
        return name;
    }

    /** For short free text, such as a retry key. Half a surrogate pair would not survive being stored. */
    public static String checkText(String text, String path) {
        int length = text.codePointCount(0, text.length());
        if (length < 1 || length > LONGEST) {
            throw HsmsException.invalid(path, "must have 1 to " + LONGEST + " characters");
        }
        if (text.codePoints().anyMatch(c -> Character.getType(c) == Character.SURROGATE)) {
            throw HsmsException.invalid(path, "is not well-formed Unicode");
        }
        return text;
    }

    private static boolean isBarred(int c) {
        return c == '/' || c == '\\' || Character.isISOControl(c);
    }
}
