/**
 * The immutable values that {@code Workspace} takes and returns: shapes, edits, Euler operators, limits and errors.
 * This package is public API. Lengths are millimetres and angles are degrees.
 */
@NullMarked
package org.hsms.core.model;

import org.jspecify.annotations.NullMarked;
