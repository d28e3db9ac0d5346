package org.hsms.gateway.rpc;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.core.vocabulary.Schemas;
import org.hsms.core.vocabulary.ValueType;

/** A revision, by its number or by the name of a version. */
@ValueType.Custom(RevisionRef.JsonType.class)
public record RevisionRef(JsonNode given) {
    /** A whole number or a string. */
    public static final class JsonType implements ValueType<RevisionRef> {
        @Override
        public RevisionRef read(JsonNode node) {
            return new RevisionRef(node);
        }

        @Override
        public Object write(RevisionRef revision) {
            return revision.given.value();
        }

        @Override
        public Object schema(Schemas schemas) {
            return Map.of("type", List.of("integer", "string"));
        }
    }

    /** @param versions gives a model's versions, and is asked only for a name */
    static CompletableFuture<OptionalLong> numberOf(
            Optional<RevisionRef> revision, String model, Function<String, CompletableFuture<List<Entry>>> versions) {
        if (revision.isEmpty() || !revision.get().given.isText()) {
            return CompletableFuture.completedFuture(
                    revision.stream().mapToLong(number -> number.given.whole()).findFirst());
        }
        return versions.apply(model)
                .thenApply(all -> OptionalLong.of(revision.get().among(all, model)));
    }

    private long among(List<Entry> versions, String model) {
        return versions.stream()
                .map(entry -> (Entry.Named) entry.detail().orElseThrow())
                .filter(version -> version.name().equals(given.text()))
                .findFirst()
                .orElseThrow(() -> new HsmsException(
                        HsmsException.Kind.NOT_FOUND,
                        given.path(),
                        "the model \"" + model + "\" has no version \"" + given.text() + "\""))
                .revision();
    }
}
