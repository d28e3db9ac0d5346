package org.hsms.gateway.rpc;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.hsms.core.model.HsmsException;
import org.hsms.gateway.json.Json;

/** Who is present in each model, with what they last told of themselves. None of it is stored. */
public final class Rooms {
    private static final int LARGEST_STATE = 8192;

    private final Map<String, Map<String, Member>> rooms = new HashMap<>();

    private record Member(Map<String, Object> state, Consumer<String> inbox) {}

    synchronized void join(String model, String session, String name, Consumer<String> inbox) {
        Member member = new Member(Json.object("session", session, "name", name), inbox);
        if (rooms.computeIfAbsent(model, absent -> new LinkedHashMap<>()).putIfAbsent(session, member) == null) {
            tell(model, session, member.state);
        }
    }

    synchronized void leave(String model, String session) {
        Member member = rooms.containsKey(model) ? rooms.get(model).remove(session) : null;
        if (member != null) {
            member.state.put("gone", true);
            tell(model, session, member.state);
            rooms.remove(model, Map.of());
        }
    }

    synchronized void update(String model, String session, Map<String, Object> changes) {
        Member member = rooms.getOrDefault(model, Map.of()).get(session);
        if (member == null) {
            throw HsmsException.invalid("/model", "subscribe to it first");
        }
        if (Json.write(changes).length() > LARGEST_STATE) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT,
                    "the selection and camera pass the limit of " + LARGEST_STATE + " characters");
        }
        member.state.putAll(changes);
        tell(model, session, member.state);
    }

    synchronized List<Json.Raw> present(String model) {
        return rooms.getOrDefault(model, Map.of()).values().stream()
                .map(member -> new Json.Raw(Json.write(member.state)))
                .toList();
    }

    private void tell(String model, String about, Map<String, Object> state) {
        Map<String, Object> params = Json.object("model", model);
        params.putAll(state);
        String message = Rpc.notification("presence", params);
        rooms.getOrDefault(model, Map.of()).forEach((session, member) -> {
            if (!session.equals(about)) {
                member.inbox.accept(message);
            }
        });
    }
}
