package org.hsms.core.check;

/** A broken invariant of the kernel: a bug, never the user's mistake. It fails the one edit that met it. */
public final class KernelFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    public KernelFault(String message) {
        super(message);
    }

    public static void require(boolean invariant, String otherwise) {
        if (!invariant) {
            throw new KernelFault(otherwise);
        }
    }
}
