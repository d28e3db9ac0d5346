package org.hsms.gateway.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.vocabulary.JsonNode;

/** Parses strict JSON into maps, lists, strings, booleans and decimals. */
public final class JsonReader {
    /** Far beyond every limit on numbers, and far within what a decimal can hold. */
    private static final int LARGEST_EXPONENT = 10_000;

    /** Around the deepest shape lie a batch, a call, its params and its edits; within it, a place and a matrix. */
    private static final int LEVELS_BESIDE_SHAPES = 16;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .build();

    private final JsonParser parser;
    private final Limits limits;

    private JsonReader(JsonParser parser, Limits limits) {
        this.parser = parser;
        this.limits = limits;
    }

    /** A refusal names the line and the column. */
    public static JsonNode parse(String text, Limits limits) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            return new JsonReader(parser, limits).document();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** A string or number at the top level of an object that may be malformed or too deep further on. */
    public static Optional<Object> scalarField(String text, String wanted) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                JsonToken token = parser.nextToken();
                if (name.equals(wanted) && token.isScalarValue()) {
                    return Optional.of(new JsonReader(parser, Limits.DEFAULT).value(0));
                }
                parser.skipChildren();
            }
            return Optional.empty();
        } catch (IOException | NumberFormatException malformed) {
            return Optional.empty();
        }
    }

    private JsonNode document() throws IOException {
        try {
            if (parser.nextToken() == null) {
                throw error(HsmsException.Kind.INVALID, "there is no JSON value");
            }
            Object value = value(0);
            if (parser.nextToken() != null) {
                throw error(HsmsException.Kind.INVALID, "more text follows the JSON value");
            }
            return JsonNode.root(value);
        } catch (JsonProcessingException malformed) {
            // Jackson goes on to speak of its own settings, which mean nothing to the reader.
            String reason = malformed
                    .getOriginalMessage()
                    .replaceFirst(
                            "(?s)( \\((start marker|for \\w+ starting|not recognized)|: enable `|, from `).*", "");
            throw error(HsmsException.Kind.INVALID, "not valid JSON: " + reason);
        } catch (NumberFormatException exponent) {
            throw error(HsmsException.Kind.LIMIT, "a number's exponent is out of all range");
        }
    }

    private Object value(int depth) throws IOException {
        if (depth > 2L * limits.nesting() + LEVELS_BESIDE_SHAPES) {
            throw error(HsmsException.Kind.LIMIT, "shapes nest deeper than the limit of " + limits.nesting());
        }
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(depth);
            case START_ARRAY -> array(depth);
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> number();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            default -> JsonNode.NULL;
        };
    }

    private Map<String, Object> object(int depth) throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            parser.nextToken();
            if (fields.put(name, value(depth + 1)) != null) {
                throw error(HsmsException.Kind.INVALID, "the field \"" + name + "\" is given twice");
            }
        }
        return fields;
    }

    private List<Object> array(int depth) throws IOException {
        List<Object> items = new ArrayList<>(3);
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            items.add(value(depth + 1));
        }
        return items;
    }

    private BigDecimal number() throws IOException {
        BigDecimal number = parser.getDecimalValue();
        if (number.signum() == 0 || number.scale() > LARGEST_EXPONENT) {
            return BigDecimal.ZERO;
        }
        return number.scale() < -LARGEST_EXPONENT ? new BigDecimal(number.unscaledValue(), -LARGEST_EXPONENT) : number;
    }

    private HsmsException error(HsmsException.Kind kind, String reason) {
        JsonLocation at = parser.currentLocation();
        return new HsmsException(kind, "line " + at.getLineNr() + ", column " + at.getColumnNr() + ": " + reason);
    }
}
