package org.hsms.gateway.json;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;
import org.hsms.core.model.HsmsException;

/** The params by which a call carries a drawing. */
public final class DrawingParams {
    private DrawingParams() {}

    /** A file is given as its text or, if it is binary or its encoding is not known, in Base64. */
    public static byte[] file(Optional<String> text, Optional<String> base64) {
        if (text.isPresent() == base64.isPresent()) {
            throw HsmsException.invalid("", "give the file as text or as base64");
        }
        try {
            return text.map(given -> given.getBytes(StandardCharsets.UTF_8))
                    .orElseGet(() ->
                            Base64.getDecoder().decode(base64.orElseThrow().replaceAll("\\s", "")));
        } catch (IllegalArgumentException malformed) {
            throw HsmsException.invalid("/base64", "must be Base64");
        }
    }
}
