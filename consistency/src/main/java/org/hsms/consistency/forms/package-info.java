/**
 * Internal. The consistency manager. The features and the B-rep change within an edit, so they are always fresh. The
 * octree and the patches are derived from an immutable {@link org.hsms.consistency.forms.SolidForms}, off the writer's
 * thread, and only within the boxes of the features that changed since they were last derived.
 */
@NullMarked
package org.hsms.consistency.forms;

import org.jspecify.annotations.NullMarked;
