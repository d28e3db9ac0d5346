package org.hsms.gateway.json;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.vertx.core.json.JsonObject;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Entry;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Span;
import org.hsms.core.vocabulary.Schemas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTest {
    record Sample(
            String name, Optional<Long> always, @IfPresent Optional<Form> sometimes, Found.Page<Span> page) {}

    private static HsmsException refusalOf(String text) {
        return assertThrows(HsmsException.class, () -> JsonReader.parse(text, Limits.DEFAULT));
    }

    @Test
    void whatIsReadIsWrittenBackWithItsDigits() {
        String text = "{\"a\":[0.1000000000000000055,-3,1E-20,true,null],\"b\":{\"é\":\"\\\"\\n\"}}";
        assertEquals(text, Json.write(JsonReader.parse(text, Limits.DEFAULT).value()));
    }

    @Test
    void wholeNumbersHaveNoFractionAndFloatsNoFalseDigits() {
        assertEquals(
                "[2,0.1,0.1,1.0E20,1200,null]",
                Json.write(List.of(2.0, 0.1, 0.1f, 1e20, new BigDecimal("1.2e3"), OptionalDouble.empty())));
    }

    @Test
    void aRecordIsWrittenAsItIsDescribed() {
        Found.Page<Span> page = new Found.Page<>(1, List.of(new Span(List.of(0.0, 0.0, 0.0), List.of(1.0, 2.0, 3.5))));
        assertEquals(
                "{'name':'n','always':null,'page':{'total':1,'items':[[[0,0,0],[1,2,3.5]]]}}",
                Json.write(new Sample("n", Optional.empty(), Optional.empty(), page))
                        .replace('"', '\''));
        assertTrue(Json.write(new Sample("n", Optional.of(1L), Optional.of(Form.SOE), page))
                .contains("\"sometimes\":\"soe\""));
        Map<?, ?> schema = (Map<?, ?>) new ResultSchemas(new Schemas()).inPlace(Sample.class);
        assertEquals(List.of("name", "always", "page"), schema.get("required"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        ``               | there is no JSON value
        {} 1             | more text follows
        {"a": 1, "a": 2} | the field "a" is given twice
        [1,]             | not valid JSON
        [NaN]            | not valid JSON
        1e99999999999    | exponent
        """)
    void badJsonIsRefusedWithItsPlace(String text, String reason) {
        String message = refusalOf(text).getMessage();
        assertTrue(message.startsWith("line 1, column ") && message.contains(reason), message);
    }

    @Test
    void endlessNestingPassesALimit() {
        assertEquals(HsmsException.Kind.LIMIT, refusalOf("[".repeat(1100)).kind());
    }

    @Test
    void anIdIsFoundBeforeTheFaultInAMessage() {
        assertEquals(Optional.of("q"), JsonReader.scalarField("{\"params\": {\"id\": 1}, \"id\": \"q\", ]", "id"));
        assertEquals(Optional.empty(), JsonReader.scalarField("{], \"id\": 1}", "id"));
    }

    @Test
    void anEntryTooLargeForAMessageLosesItsEditsAndSaysWhereTheyAre() {
        Entry entry = new Entry(
                7,
                "ana",
                Instant.EPOCH,
                Entry.Kind.EDIT,
                Collections.nCopies(100, new Edit.Remove("s", null)),
                0,
                false,
                Map.of(),
                "ab",
                Optional.empty());
        List<EntryJson.Drawn> entries = Collections.nCopies(50, new EntryJson.Drawn(entry));
        List<Json.Raw<EntryJson.Shown>> page =
                EntryJson.of("a b", List.of(), 4096).page(entries);
        JsonObject first = new JsonObject(page.get(0).text());
        assertEquals("/api/v1/models/a%20b/revisions/7", first.getString("more"));
        assertTrue(first.getJsonArray("edits").isEmpty());
        assertTrue(page.size() > 1 && Json.write(page).length() <= 4096);
    }
}
