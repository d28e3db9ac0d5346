package org.hsms.representations.formats.out.step;

/** Why a face cannot be written on its true surface. */
final class Unwritable extends RuntimeException {
    private static final long serialVersionUID = 1;

    Unwritable(String cause) {
        super(cause, null, false, false);
    }
}
