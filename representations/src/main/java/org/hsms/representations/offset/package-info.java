/**
 * Internal. The material of shells and drafts, which move true faces to new surfaces. Each gathers a closed {@link
 * RawSkin} that may cross itself, and keeps what that winds around, so faces that vanish and regions that part need no
 * case of their own. Start at {@link Hollowing} or {@link Drafting}.
 */
@NullMarked
package org.hsms.representations.offset;

import org.jspecify.annotations.NullMarked;
