/**
 * Internal. An open model and its threads. A call runs on the model's writer; its outcome then waits on the syncer
 * until every revision that it could have seen is on disk; new revisions go from there to the subscribers.
 */
@NullMarked
package org.hsms.journal.live;

import org.jspecify.annotations.NullMarked;
