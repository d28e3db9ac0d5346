/** Internal. Groups of entities of any dimension, and the questions that their cells answer. */
@NullMarked
package org.hsms.consistency.complexes;

import org.jspecify.annotations.NullMarked;
