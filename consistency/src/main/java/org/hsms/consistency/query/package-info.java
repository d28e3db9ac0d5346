/**
 * Internal. Answers questions about a solid as it stood at one revision. Each form that can answer an ask makes a bid
 * of its bound and its cost, and the planner picks among them. An infinite bound means that none is proved.
 */
@NullMarked
package org.hsms.consistency.query;

import org.jspecify.annotations.NullMarked;
