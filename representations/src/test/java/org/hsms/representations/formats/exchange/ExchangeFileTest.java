package org.hsms.representations.formats.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExchangeFileTest {
    private static final String HEAD = "ISO-10303-21;\nHEADER;\nFILE_NAME('ENDSEC;DATA;');\nENDSEC;\nDATA;\n";
    private static final String TAIL = "\nENDSEC;\nEND-ISO-10303-21;\n";
    private static final String SAMPLE = HEAD + """
        #7 = A('Größe /* #1; ''x''', -1.5E+1, /* it's (a) comment; */ (#12, #7), .T., $, *, LENGTH(2.), "0FF");
        ENDSEC;
        DATA('second', ('SCHEMA'));
        #12=(B(1)C()D((2,3),()));""" + TAIL;

    private static ExchangeFile parse(byte[] bytes) {
        return ExchangeFile.parse(bytes, Budget.unlimited());
    }

    private static ValueList attributes(String data) {
        return parse((HEAD + data + TAIL).getBytes(UTF_8)).all("A").get(0).attributes("A", 0);
    }

    private static void assertSample(byte[] bytes) {
        ValueList a = parse(bytes).all("A").get(0).attributes("A", 0);
        assertEquals("Größe /* #1; 'x'", a.text(0));
        assertEquals(-15, a.number(1));
        assertTrue(a.isTrue(3));
        assertFalse(a.has(4) || a.has(5));
        assertEquals(2, a.number(6));
        FileEntity complex = a.list(2).entity(0);
        assertEquals(List.of("B", "C", "D"), complex.types());
        assertArrayEquals(
                new double[] {2, 3}, complex.attributes("D", 9).list(0).numbers());
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,false", "UTF-8,true", "UTF-16LE,true", "UTF-16LE,false", "UTF-16BE,true", "windows-1252,false"})
    void theEncodingDoesNotMatter(String charset, boolean hasMark) {
        assertSample(((hasMark ? "\uFEFF" : "") + SAMPLE.replace("\n", "\r\n")).getBytes(Charset.forName(charset)));
    }

    @ParameterizedTest
    @CsvSource({"windows-31j,標準フィレット", "GBK,切除-拉伸1", "windows-1252,Größe’s"})
    void namesInACodePageAreRead(String charset, String name) {
        byte[] bytes = (HEAD + "#1=A('" + name + "');" + TAIL).getBytes(Charset.forName(charset));
        assertEquals(name, parse(bytes).all("A").get(0).attributes("A", 0).text(0));
    }

    @Test
    void aLineMayBreakAnywhere() {
        assertSample(SAMPLE.replaceAll("(.)", "$1\n").getBytes(UTF_8));
        assertSample(SAMPLE.replace("\n", "").getBytes(UTF_8));
    }

    @Test
    void aMalformedHeaderDoesNotMatter() {
        assertSample(SAMPLE.replace("'ENDSEC;DATA;');", "'C:\\Bob's',(").getBytes(UTF_8));
    }

    @Test
    void aFileThatEndsAnywhereEarlySaysThatItIsCutOff() {
        byte[] whole = SAMPLE.replace("ENDSEC;DATA;", "").getBytes(UTF_8);
        for (int size = "ISO-10303-21".length(); size < whole.length - 2; size++) {
            byte[] cut = Arrays.copyOf(whole, size);
            String reason = assertThrows(HsmsException.class, () -> parse(cut)).reason();
            assertTrue(reason.startsWith("the file is cut off"), size + ": " + reason);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        T\\X2\\011B\\X0\\leso         | Těleso
        \\X2\\96F64EF6\\X0\\          | 零件
        \\X4\\0001F527\\X0\\          | 🔧
        \\X\\E4\\S\\d                 | ää
        \\PE\\\\S\\P                  | а
        C:\\parts\\\\X\\41            | C:\\parts\\X\\41
        Bob's part                    | Bob's part
        """)
    void stringsAreDecoded(String written, String meant) {
        assertEquals(meant, attributes("#1=A('" + written + "');").text(0));
    }

    @Property(tries = 300, seed = "16")
    void numbersAreRoundedCorrectly(@ForAll long digits, @ForAll @IntRange(min = -40, max = 40) int power) {
        String written = digits + ".25E" + power;
        assertEquals(
                Double.parseDouble(written),
                attributes("#1=A(" + written + ");").number(0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        1=A(#2);                      | #1 (A, line 6): it refers to #2, which is not in the file
        1=A(4.);                      | #1 (A, line 6): expected a reference but found 4.0
        1=A(1.52.3);                  | line 6, #1: expected
        1=A(1.E999);                  | line 6, #1: a number is too large
        1=A(#1)~#2=B();               | line 7, #1: expected
        1=A((#1);~#2=B();             | line 6, #1: expected
        1=A('x,#1);~#2=B('y',#1);     | line 6, #1: a string is not closed
        1=A('x);                      | line 6, #1: a string is not closed
        1=A(#2);~#2=B();~#2=C();      | both #2 (B, line 7) and #2 (C, line 8)
        1=A(#2);ENDSEC;REFERENCE;#2=<b.stp#p>; | an outside reference to
        """)
    void aFaultHasItsPlace(String data, String expected) {
        String reason = assertThrows(
                        HsmsException.class,
                        () -> attributes("#" + data.replace('~', '\n')).entity(0))
                .reason();
        assertTrue(reason.contains(expected), reason);
    }

    @Test
    void deepListsAreRefused() {
        HsmsException refusal = assertThrows(HsmsException.class, () -> attributes("#1=A" + "(".repeat(100_000)));
        assertEquals(HsmsException.Kind.LIMIT, refusal.kind());
    }
}
