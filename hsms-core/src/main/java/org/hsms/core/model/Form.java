package org.hsms.core.model;

/** A representation in which a solid is kept. */
public enum Form {
    BREP
}
