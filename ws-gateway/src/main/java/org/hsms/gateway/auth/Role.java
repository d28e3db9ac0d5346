package org.hsms.gateway.auth;

/** Each role may do all that those before it may. */
public enum Role {
    VIEWER,
    EDITOR,
    OWNER
}
