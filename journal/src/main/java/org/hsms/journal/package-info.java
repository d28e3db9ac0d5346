/**
 * The Java API: {@link org.hsms.journal.Workspace}, and nothing else in this package. Its values are in
 * {@code org.hsms.core.model}.
 */
@NullMarked
package org.hsms.journal;

import org.jspecify.annotations.NullMarked;
