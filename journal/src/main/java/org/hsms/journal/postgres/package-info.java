/** Internal. The journals in PostgreSQL, where several servers can share them. */
@NullMarked
package org.hsms.journal.postgres;

import org.jspecify.annotations.NullMarked;
