package org.hsms.gateway.rpc;

import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.hsms.gateway.auth.Role;
import org.hsms.gateway.json.FieldLists;
import org.hsms.gateway.json.Json;

/**
 * One method. Its params and result are lists of fields, as {@link FieldLists} has them, whose types the
 * {@link FieldTypes} gives.
 *
 * @param work gives a result that {@link Json} can write
 */
record Method(
        String name,
        Need need,
        String params,
        String result,
        String summary,
        Function<Call, CompletableFuture<?>> work) {
    /** Who may call it. The role is needed in the model that the call names, unless the constant says otherwise. */
    enum Need {
        NOTHING,
        TOKEN,
        VIEWER,
        EDITOR,
        OWNER,
        EDITOR_OF_ALL,
        OWNER_OF_DELETED;

        void check(Call call) {
            switch (this) {
                case NOTHING -> {}
                case TOKEN -> call.peer().access();
                case EDITOR_OF_ALL -> {
                    call.peer().access().requireForAll(Role.EDITOR);
                    call.peer().access().require(Role.EDITOR, call.model());
                }
                case OWNER_OF_DELETED -> call.peer().access().requireForName(Role.OWNER, call.model());
                default -> call.peer().access().require(Role.valueOf(name()), call.model());
            }
        }
    }
}
