package org.hsms.gateway.rpc;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.hsms.consistency.described.Node;
import org.hsms.consistency.described.Variants;
import org.hsms.core.model.Entry;
import org.hsms.core.model.HsmsException;
import org.hsms.gateway.auth.Gate;
import org.hsms.journal.Workspace;

/** The table of methods. It checks the caller's right and the names of the params before any method runs. */
public final class Methods {
    /** Where a version's name may stand for a revision. */
    private static final List<String> DATED = List.of("revision", "from", "to");

    private final Workspace workspace;
    private final Map<String, Method> table = new TreeMap<>();
    private final Map<String, List<String>> paramNames = new HashMap<>();

    public Methods(Workspace workspace, Gate gate, Rooms rooms, int messageBytes) {
        this.workspace = workspace;
        Method discover = new Method(
                "rpc.discover",
                Method.Need.NOTHING,
                "model?",
                "openrpc:text info:anything methods:anything components:anything",
                "Gives this description.",
                call -> CompletableFuture.completedFuture(describe()));
        Stream.of(
                        new SessionMethods(workspace, gate, rooms, messageBytes).all(),
                        new ModelMethods(workspace).all(),
                        new HistoryMethods(workspace, messageBytes).all(),
                        List.of(discover))
                .flatMap(List::stream)
                .forEach(method -> {
                    table.put(method.name(), method);
                    paramNames.put(method.name(), Variants.namesIn(method.params()));
                });
    }

    Set<String> names() {
        return table.keySet();
    }

    /** As OpenRPC. */
    public Object describe() {
        return OpenRpc.of(table.values());
    }

    CompletableFuture<?> call(String name, Call call) {
        Method method = requireNonNull(table.get(name));
        if (method.need() != Method.Need.NOTHING) {
            call.peer().access();
        }
        call.params().only(paramNames.getOrDefault(name, List.of()));
        method.need().check(call);
        List<String> named = DATED.stream()
                .filter(param -> (name.equals("diff") || param.equals("revision"))
                        && call.params().optional(param).filter(Node::isText).isPresent())
                .toList();
        return named.isEmpty()
                ? method.work().apply(call)
                : workspace
                        .versions(call.model())
                        .thenCompose(versions -> method.work().apply(dated(call, named, versions)));
    }

    private static Call dated(Call call, List<String> named, List<Entry> versions) {
        Map<String, Object> params = call.params().map(Node::value);
        for (String param : named) {
            Node given = call.params().get(param);
            Entry.Named version = versions.stream()
                    .map(entry -> (Entry.Named) entry.detail().orElseThrow())
                    .filter(one -> one.name().equals(given.text()))
                    .findFirst()
                    .orElseThrow(() -> new HsmsException(
                            HsmsException.Kind.NOT_FOUND,
                            given.path(),
                            "the model has no version \"" + given.text() + "\""));
            params.put(param, BigDecimal.valueOf(version.revision()));
        }
        return new Call(call.peer(), Node.root(params), call.answered());
    }
}
