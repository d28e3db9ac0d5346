/**
 * Internal. Scratch solids, as Booleans want them: a bag of faces, each a plane and a bag of directed edges, with no
 * loops and no adjacency. Sewing derives those once, at the end.
 */
@NullMarked
package org.hsms.representations.brep.body;

import org.jspecify.annotations.NullMarked;
