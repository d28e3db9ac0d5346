/**
 * Internal. A model's solids, and how edits change them. A transaction first changes the feature lists; at its commit
 * each B-rep is brought into line, within the boxes that the changed features reach. Nothing here is thread-safe: a
 * model has one writer.
 */
@NullMarked
package org.hsms.consistency.edit;

import org.jspecify.annotations.NullMarked;
