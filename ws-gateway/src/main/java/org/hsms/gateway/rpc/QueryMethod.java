package org.hsms.gateway.rpc;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.hsms.core.annotation.Field;
import org.hsms.core.annotation.Word;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.core.model.Query;
import org.hsms.core.vocabulary.RecordType;
import org.hsms.core.vocabulary.Vocabulary;
import org.hsms.gateway.json.IfPresent;

/** The params that every query has. The word and the fields of its {@link Ask} lie among them. */
@Word(name = "query", help = "Asks about a solid.")
@Needs(Needs.Right.VIEWER)
record QueryMethod(
        String model,
        String solid,
        Optional<RevisionRef> revision,
        Optional<Form> via,
        Optional<Double> tolerance,
        Optional<Integer> depth,
        @Field(otherwise = "false") boolean explain)
        implements Method<QueryMethod.Answered> {
    private static final List<String> COMMON = RecordType.of(QueryMethod.class).fieldNames();

    record Answered(
            Object value,
            Form via,
            OptionalDouble error,
            long revision,
            @IfPresent Optional<List<Answer.Offer>> plan) {}

    /** The params that one ask or another adds. */
    static Stream<String> askParams() {
        return Stream.concat(
                Stream.of(Vocabulary.ASKS.tag()),
                Vocabulary.ASKS.all().values().stream()
                        .flatMap(ask -> ask.type().fieldNames().stream())
                        .distinct());
    }

    @Override
    public CompletableFuture<Answered> run(Call call) {
        Query<?> latest = onTerms(Query.of(solid, Vocabulary.ASKS.read(call.params(), COMMON)));
        return call.at(revision, at -> {
            Query<?> query = at.isPresent() ? latest.withRevision(at.getAsLong()) : latest;
            return call.workspace().query(model, query).thenApply(this::answered);
        });
    }

    private <T> Query<T> onTerms(Query<T> plain) {
        Query<T> routed = via.map(plain::withVia).orElse(plain);
        Query<T> deep = depth.map(routed::withDepth).orElse(routed);
        return tolerance.map(deep::withTolerance).orElse(deep);
    }

    private Answered answered(Answer<?> answer) {
        return new Answered(
                answer.value(),
                answer.via(),
                answer.error(),
                answer.revision(),
                explain ? Optional.of(answer.plan()) : Optional.empty());
    }
}
