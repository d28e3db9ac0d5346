package org.hsms.gateway.rpc;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.vocabulary.JsonNode;
import org.hsms.gateway.cluster.Gossip;
import org.hsms.gateway.json.IfPresent;
import org.hsms.gateway.json.Json;
import org.hsms.gateway.json.JsonReader;

/** Who is present in each model, on any node, with what they last told of themselves. None of it is stored. */
public final class Presence implements Gossip {
    private static final int LARGEST_STATE = 8192;
    private static final String HERE = "";

    /** Whatever nesting fitted in a state at its own node. */
    private static final Limits LENIENT = Limits.DEFAULT.withNesting(LARGEST_STATE);

    private final Map<String, Map<String, Member>> byModel = new HashMap<>();
    private Consumer<String> otherNodes = change -> {};

    /** What a subscriber has told of itself. */
    record Person(
            String session,
            String name,
            @IfPresent Optional<Object> selection,
            @IfPresent Optional<Object> camera) {}

    /** A member of another node has an inbox that does nothing. */
    private record Member(String node, Map<String, Object> state, Consumer<String> inbox) {}

    synchronized void join(String model, String session, String name, Consumer<String> inbox) {
        Member member = new Member(HERE, Json.object("session", session, "name", name), inbox);
        if (membersOf(model).putIfAbsent(session, member) == null) {
            tell(model, member);
        }
    }

    private Map<String, Member> membersOf(String model) {
        return byModel.computeIfAbsent(model, absent -> new LinkedHashMap<>());
    }

    synchronized void leave(String model, String session) {
        Member member = byModel.containsKey(model) ? byModel.get(model).remove(session) : null;
        if (member != null) {
            member.state.put("gone", true);
            tell(model, member);
            byModel.remove(model, Map.of());
        }
    }

    synchronized void update(String model, String session, Map<String, Object> changes) {
        Member member = byModel.getOrDefault(model, Map.of()).get(session);
        if (member == null) {
            throw HsmsException.invalid("/model", "subscribe to it first");
        }
        if (Json.write(changes).length() > LARGEST_STATE) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT,
                    "the selection and camera pass the limit of " + LARGEST_STATE + " characters");
        }
        member.state.putAll(changes);
        tell(model, member);
    }

    synchronized List<Json.Raw<Person>> present(String model) {
        return byModel.getOrDefault(model, Map.of()).values().stream()
                .map(member -> new Json.Raw<Person>(Json.write(member.state)))
                .toList();
    }

    private static String describe(String model, Member member) {
        Map<String, Object> params = Json.object("model", model);
        params.putAll(member.state);
        return Json.write(params);
    }

    private void tell(String model, Member about) {
        String params = describe(model, about);
        String message = Rpc.notification("presence", new Json.Raw<>(params));
        byModel.getOrDefault(model, Map.of()).forEach((session, member) -> {
            if (!session.equals(about.state.get("session"))) {
                member.inbox.accept(message);
            }
        });
        if (about.node.equals(HERE)) {
            otherNodes.accept(params);
        }
    }

    @Override
    public synchronized void spread(Consumer<String> others) {
        otherNodes = others;
    }

    @Override
    public synchronized List<String> own() {
        return byModel.entrySet().stream()
                .flatMap(present -> present.getValue().values().stream()
                        .filter(member -> member.node.equals(HERE))
                        .map(member -> describe(present.getKey(), member)))
                .toList();
    }

    @Override
    public synchronized void hear(String node, String change) {
        JsonNode params = JsonReader.parse(change, LENIENT);
        String model = params.get("model").text();
        String session = params.get("session").text();
        if (params.flag("gone")) {
            leave(model, session);
        } else {
            Member member = new Member(node, params.map(JsonNode::value), message -> {});
            member.state.remove("model");
            membersOf(model).put(session, member);
            tell(model, member);
        }
    }

    @Override
    public synchronized void forget(String node) {
        Map.copyOf(byModel)
                .forEach((model, members) -> Map.copyOf(members).forEach((session, member) -> {
                    if (member.node.equals(node)) {
                        leave(model, session);
                    }
                }));
    }
}
