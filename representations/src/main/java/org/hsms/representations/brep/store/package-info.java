/** Internal. The stored B-rep of a solid, which only Euler operators change, and the index that finds its parts. */
@NullMarked
package org.hsms.representations.brep.store;

import org.jspecify.annotations.NullMarked;
