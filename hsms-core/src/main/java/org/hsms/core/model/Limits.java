package org.hsms.core.model;

import java.time.Duration;

/** How much one edit or query may ask for. Past a limit the call is refused, and nothing changes. */
public final class Limits {
    public static final Limits DEFAULT = new Limits(2_000_000, 500, 8192, Duration.ofMinutes(2));

    private final int faces;
    private final int nesting;
    private final int numberBits;
    private final Duration time;

    private Limits(int faces, int nesting, int numberBits, Duration time) {
        this.faces = faces;
        this.nesting = nesting;
        this.numberBits = numberBits;
        this.time = time;
    }

    /** The most faces in one solid. */
    public int faces() {
        return faces;
    }

    /** The deepest nesting of shapes. */
    public int nesting() {
        return nesting;
    }

    /** The size of the largest exact number. */
    public int numberBits() {
        return numberBits;
    }

    /** The longest that one edit or query may run. */
    public Duration time() {
        return time;
    }

    public Limits withFaces(int most) {
        return new Limits(most, nesting, numberBits, time);
    }

    public Limits withNesting(int most) {
        return new Limits(faces, most, numberBits, time);
    }

    public Limits withNumberBits(int most) {
        return new Limits(faces, nesting, most, time);
    }

    public Limits withTime(Duration most) {
        return new Limits(faces, nesting, numberBits, most);
    }
}
