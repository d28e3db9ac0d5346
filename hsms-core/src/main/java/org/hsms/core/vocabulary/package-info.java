/**
 * Internal. Reads, writes, checks and describes shapes, edits and asks. It holds no list of them: all follows from the
 * records of {@code org.hsms.core.model} and their annotations. Start at {@link org.hsms.core.vocabulary.Vocabulary}.
 */
@NullMarked
package org.hsms.core.vocabulary;

import org.jspecify.annotations.NullMarked;
