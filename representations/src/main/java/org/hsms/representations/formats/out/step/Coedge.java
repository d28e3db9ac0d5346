package org.hsms.representations.formats.out.step;

import java.util.List;
import java.util.stream.IntStream;
import org.hsms.representations.approx.V3;

/**
 * One use of an edge of the file by a loop.
 *
 * @param shift the whole periods by which it lies from its trim
 */
record Coedge(Trim trim, Edge.Piece piece, V3 shift) {
    /** The place at a share of the way that the loop goes. */
    V3 at(double share) {
        return trim.at(piece.range().at(trim.isForward() ? share : 1 - share)).plus(shift);
    }

    Vertex vertex(boolean isEnd) {
        return isEnd == trim.isForward() ? piece.end() : piece.start();
    }

    /** An odd number of places in the loop's order, of which every other one is halfway between its neighbours. */
    List<V3> polyline() {
        double[] samples = trim.samples(piece.range());
        int last = 2 * samples.length - 2;
        return IntStream.rangeClosed(0, last)
                .map(i -> trim.isForward() ? i : last - i)
                .mapToObj(i ->
                        trim.at((samples[i / 2] + samples[(i + 1) / 2]) / 2).plus(shift))
                .toList();
    }
}
