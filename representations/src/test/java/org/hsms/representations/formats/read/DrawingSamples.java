package org.hsms.representations.formats.read;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hsms.core.model.DrawingOptions;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ImportedProfile;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Vec2;
import org.hsms.core.run.Budget;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.body.Edges;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.faceting.Profiles;
import org.junit.jupiter.api.function.Executable;

/** Small drawings, and ways to look at what is read from them. They also seed the fuzzer. */
public final class DrawingSamples {
    /** A block with one of each curve, inserted as an array and from below, beside loose lines and a note. */
    static final String EVERY_ENTITY = """
            0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC
            0 SECTION 2 TABLES 0 LTYPE 2 DASH 49 2 49 -1 0 LAYER 2 cut 70 0 62 7 6 SOLID 0 ENDSEC
            0 SECTION 2 BLOCKS 0 BLOCK 2 b 10 1 20 0
            0 CIRCLE 10 0 20 0 40 1
            0 LWPOLYLINE 70 1 10 2 20 0 42 0.5 10 4 20 0 10 4 20 2
            0 POLYLINE 70 1 0 VERTEX 10 5 20 0 42 1 0 VERTEX 10 7 20 0 0 SEQEND
            0 ELLIPSE 10 0 20 5 11 2 21 0 40 0.5 41 0 42 6.283185307179586
            0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 4 20 4 10 5 20 7 10 7 20 4 0 LINE 10 4 20 4 11 7 21 4
            0 SPLINE 70 1 11 0 21 8 11 2 21 8 11 1 21 9
            0 ENDBLK 0 ENDSEC
            0 SECTION 2 ENTITIES
            0 INSERT 8 cut 2 b 10 0 20 0 50 30 70 2 44 12 0 INSERT 2 b 10 20 20 0 41 1 42 2 230 -1
            0 ARC 10 0 20 -9 40 2 50 0 51 180 0 LINE 10 -2 20 -9 11 2.005 21 -9 0 TEXT 1 note
            0 ENDSEC 0 EOF""";

    private DrawingSamples() {}

    public static Stream<byte[]> svgFiles() {
        return Stream.of(
                        page("<path d='M1 1h5v3l-1 1c1 1 0 2-1 2s-1 0-1 1"
                                + "q-1 1-2 0t0-2a1 2 30 011-3zM2 2A1 1 0 1 0 3 3'/>"),
                        page("<style>g>.a,#b{fill:#fff!important}</style><clipPath id='c'><circle r='7'/></clipPath>"
                                + "<symbol id='s' viewBox='0 0 2 2'><rect width='2' height='1' rx='.3'/></symbol>"
                                + "<g clip-path='url(#c)' transform='rotate(9 1 1) skewX(5)'><use href='#s' width='9'/>"
                                + "<ellipse class='a' cx='4' cy='48%' rx='1mm' ry='1'/></g>"),
                        "<!DOCTYPE svg [<!ENTITY s 'fill:none;stroke:red'>]><svg><polyline style='&s;'"
                                + " points='0,0 9,0 9,9'/><line stroke='red' x1='9' y1='9'/><text/></svg>")
                .map(text -> text.getBytes(UTF_8));
    }

    public static Stream<byte[]> dxfFiles() {
        return Stream.of(dxf(EVERY_ENTITY), binaryDxf(EVERY_ENTITY, true));
    }

    /** A page of 100 mm square, whose unit is the millimetre. */
    static String page(String content) {
        return "<svg xmlns='http://www.w3.org/2000/svg' width='100mm' height='100mm' viewBox='0 0 100 100'>\n" + content
                + "</svg>";
    }

    /** Each word is a line, and each character a byte. */
    static byte[] dxf(String words) {
        return words.strip().replaceAll("\\s+", "\r\n").getBytes(ISO_8859_1);
    }

    static byte[] binaryDxf(String text, boolean hasWideCodes) {
        ByteBuffer out = ByteBuffer.allocate(10_000).order(ByteOrder.LITTLE_ENDIAN);
        out.put("AutoCAD Binary DXF\r\n\u001a\0".getBytes(ISO_8859_1));
        String[] words = text.strip().split("\\s+", -1);
        for (int i = 0; i < words.length; i += 2) {
            short code = Short.parseShort(words[i]);
            out = hasWideCodes ? out.putShort(code) : out.put((byte) code);
            out = code < 10
                    ? out.put((words[i + 1] + "\0").getBytes(ISO_8859_1))
                    : code >= 60 && code < 80
                            ? out.putShort(Short.parseShort(words[i + 1]))
                            : out.putDouble(Double.parseDouble(words[i + 1]));
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    static ImportedProfile read(byte[] file, DrawingOptions options) {
        return DrawingReader.read(file, options, new Faceting(0.01), new Budget(Limits.DEFAULT));
    }

    /** The profile's JSON, with no blanks or quotes. */
    static String json(ImportedProfile read) {
        return plain(Vocabulary.PROFILE.write(read.profile()));
    }

    static String box(ImportedProfile read) {
        return plain(read.bounds().stream().map(Vec2::toList).toList());
    }

    private static String plain(Object json) {
        if (json instanceof List<?> items) {
            return items.stream().map(DrawingSamples::plain).collect(Collectors.joining(",", "[", "]"));
        } else if (json instanceof Map<?, ?> fields) {
            return fields.entrySet().stream()
                    .map(field -> field.getKey() + ":" + plain(field.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        return json instanceof BigDecimal number ? number.toPlainString() : json.toString();
    }

    /** Of facets within 0.001 mm. */
    public static double area(Profile profile) {
        Edges edges = Profiles.outline(profile, new Faceting(0.001), Budget.unlimited())
                .edges();
        return IntStream.range(0, edges.size())
                .mapToDouble(i -> V3.of(edges.from(i)).cross(V3.of(edges.to(i))).z() / 2)
                .sum();
    }

    public static HsmsException assertRefused(String part, Executable reading) {
        HsmsException refusal = assertThrows(HsmsException.class, reading);
        assertTrue(refusal.getMessage().contains(part), refusal.getMessage());
        return refusal;
    }

    static void assertWarns(ImportedProfile read, String... parts) {
        assertTrue(
                read.warnings().size() == parts.length
                        && IntStream.range(0, parts.length)
                                .allMatch(i -> read.warnings().get(i).contains(parts[i])),
                read.warnings().toString());
    }
}
