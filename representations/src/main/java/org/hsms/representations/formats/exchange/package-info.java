/**
 * Internal. The exchange structure of ISO 10303-21, with no knowledge of any schema. Start at {@link
 * org.hsms.representations.formats.exchange.ExchangeFile}.
 *
 * <p>One pass finds where each entity lies and checks its brackets. An entity's attributes are parsed when they are
 * first asked for, so that tolerances, dates and approvals cost next to nothing.
 */
@NullMarked
package org.hsms.representations.formats.exchange;

import org.jspecify.annotations.NullMarked;
