package org.hsms.representations.formats.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Set;
import org.hsms.core.run.Budget;

/** OBJ and OFF, which list points and then faces by their numbers. */
public final class IndexedReaders {
    private static final Set<String> FREE_FORM = Set.of("surf", "curv", "cstype");

    private IndexedReaders() {}

    public static TriangleSoup obj(WordReader words, Budget budget) {
        TriangleSoup soup = new TriangleSoup(false, budget);
        IntArrayList vertices = new IntArrayList();
        while (words.hasMore()) {
            String word = words.next("a statement");
            if (word.equals("v")) {
                vertices.add(soup.vertex(words.point()));
            } else if (word.equals("f") || word.equals("fo")) {
                IntArrayList face = new IntArrayList();
                while (words.hasMoreInLine()) {
                    String corner = words.next("a corner");
                    int index = WordReader.whole(corner.substring(0, (corner + "/").indexOf('/')), words::error);
                    face.add(vertex(vertices, index < 0 ? vertices.size() + index : index - 1, index, words));
                }
                add(face, soup, words);
            } else if (FREE_FORM.contains(word)) {
                throw words.error("free-form curves and surfaces are not read; save the file as a mesh");
            }
            words.skipLine();
        }
        return soup;
    }

    public static TriangleSoup off(WordReader words, Budget budget) {
        String joined = words.next("OFF").replaceFirst(".*off", "");
        String first = joined.isEmpty() ? words.next("the count of points") : joined;
        if (first.equals("binary")) {
            throw words.error("binary OFF is not read; save the file as text");
        }
        int points = WordReader.whole(first, words::error);
        int faces = WordReader.whole(words.next("the count of faces"), words::error);
        TriangleSoup soup = new TriangleSoup(false, budget);
        IntArrayList vertices = new IntArrayList();
        while (vertices.size() < points) {
            words.skipLine();
            if (!words.hasMore()) {
                throw words.error("the file ends after " + vertices.size() + " of " + points + " points");
            }
            vertices.add(soup.vertex(words.point()));
        }
        for (int f = 1; f <= faces; f++) {
            words.skipLine();
            String wanted = "face " + f + " of " + faces;
            IntArrayList face = new IntArrayList();
            for (int count = WordReader.whole(words.next(wanted), words::error); count > 0; count--) {
                int index = WordReader.whole(words.next("the rest of " + wanted), words::error);
                face.add(vertex(vertices, index, index, words));
            }
            add(face, soup, words);
        }
        return soup;
    }

    private static int vertex(IntList vertices, int place, int written, WordReader words) {
        if (place < 0 || place >= vertices.size()) {
            throw words.error(
                    "a face has the point " + written + ", and there are " + vertices.size() + " points before it");
        }
        return vertices.getInt(place);
    }

    private static void add(IntList face, TriangleSoup soup, WordReader words) {
        if (face.size() < 3) {
            throw words.error("a face needs three corners");
        }
        soup.add(face);
    }
}
