package org.hsms.core.annotation;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Makes a record one kind of shape, edit or ask in the protocol. Its components are the fields of that kind. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Word {
    /** With several, the record's one enum component tells which it is, by its constants in the same order. */
    String[] name();

    /** One sentence, for OpenRPC and the shell. */
    String help();
}
