/**
 * Internal. What a journal means: the model at each revision, each author's undo and redo, retry keys, conflicts, and
 * the check of a whole journal. All of it follows from the records alone. Each object here belongs to one thread at a
 * time.
 */
@NullMarked
package org.hsms.journal.history;

import org.jspecify.annotations.NullMarked;
