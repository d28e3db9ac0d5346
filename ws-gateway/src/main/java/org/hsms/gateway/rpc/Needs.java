package org.hsms.gateway.rpc;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.hsms.gateway.auth.Role;

/** Who may call a {@link Method}. It is checked before the method's params are read. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@interface Needs {
    Right value();

    /** Whether the method changes which model a token is for, which the next call must see. */
    boolean movesTokens() default false;

    /** A role is needed in the model that the call names, unless the constant says otherwise. */
    enum Right {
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
                case TOKEN -> call.access();
                case EDITOR_OF_ALL -> {
                    // Only a token for all models covers the empty name.
                    call.access().require(Role.EDITOR, "");
                    call.access().require(Role.EDITOR, call.model());
                }
                case OWNER_OF_DELETED -> call.access().requireForName(Role.OWNER, call.model());
                default -> call.access().require(Role.valueOf(name()), call.model());
            }
        }
    }
}
