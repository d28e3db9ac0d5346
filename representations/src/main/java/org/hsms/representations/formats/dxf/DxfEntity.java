package org.hsms.representations.formats.dxf;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.check.Numbers;
import org.hsms.core.model.HsmsException;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.DrawingWarnings;
import org.hsms.representations.formats.dxf.DxfGroups.Group;

/**
 * An entity or a table's entry: the groups from one of code 0 to the next.
 *
 * @param counted whether its groups' places are lines or bytes
 * @param parts the vertices of a polyline, or the attributes of an insert
 */
record DxfEntity(String type, String counted, int at, List<Group> groups, List<DxfEntity> parts) {
    static final int NAME = 2;
    static final int LINE_TYPE = 6;
    static final int LAYER = 8;
    static final int POINT = 10;
    static final int FLAGS = 70;

    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d++[.,]?+\\d*+|[.,]\\d++)([eE][-+]?\\d++)?");

    String place() {
        return counted + " " + at + ", " + (type.matches("\\w{1,40}") ? type : DrawingWarnings.quoted(type));
    }

    Stream<Group> all(int code) {
        return groups.stream().filter(group -> group.code() == code);
    }

    Optional<String> text(int code) {
        return all(code).findFirst().map(Group::value);
    }

    /** Some programs write a decimal comma where their language has one. */
    double numberOf(Group group) {
        double value = NUMBER.matcher(group.value()).matches()
                ? Double.parseDouble(group.value().replace(',', '.'))
                : Double.NaN;
        if (!(Math.abs(value) <= Numbers.LARGEST)) {
            throw BadFile.because(counted + " " + group.at() + ": " + DrawingWarnings.quoted(group.value())
                    + " is no number within ±1e15");
        }
        return value;
    }

    double[] numbers(int code) {
        return all(code).mapToDouble(this::numberOf).toArray();
    }

    double number(int code, double otherwise) {
        return all(code).findFirst().map(this::numberOf).orElse(otherwise);
    }

    double required(int code, String what) {
        return numberOf(all(code).findFirst().orElseThrow(() -> invalid("it has no " + what + ", group " + code)));
    }

    boolean hasFlag(int bit) {
        return ((int) number(FLAGS, 0) & bit) != 0;
    }

    /** The point whose x has this code. */
    V3 point(int code) {
        return new V3(number(code, 0), number(code + 10, 0), number(code + 20, 0));
    }

    /** All such points, seen from above. */
    List<V3> points(int code) {
        double[] xs = numbers(code);
        double[] ys = numbers(code + 10);
        if (xs.length != ys.length) {
            throw invalid("it has " + xs.length + " values of x, and " + ys.length + " of y");
        }
        return IntStream.range(0, xs.length)
                .mapToObj(i -> new V3(xs[i], ys[i], 0))
                .toList();
    }

    /** Its extrusion direction. */
    V3 normal() {
        V3 given = new V3(number(210, 0), number(220, 0), number(230, 1));
        return given.length() == 0 ? V3.along(2) : given.unit();
    }

    HsmsException invalid(String reason) {
        return BadFile.because(place() + ": " + reason);
    }
}
