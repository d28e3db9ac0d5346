package org.hsms.representations.faces;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.core.exact.Point;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.V3;

/** Where true edges end. */
public final class TrueVertex {
    private final Layout layout;
    private final int number;
    private final List<TrueEdge> chains = new ArrayList<>();
    private TrueVertex merged = this;
    private final Lazy<Optional<V3>> solved = new Lazy<>();

    TrueVertex(Layout layout, int number) {
        this.layout = layout;
        this.number = number;
    }

    /** It is made of the names of its faces. */
    public String name() {
        return layout.names().of(this);
    }

    /** On all its true surfaces, or at its corner if they have no point in common there. */
    public V3 at() {
        return solution().orElse(layout.grouping().place(number));
    }

    /** The exact corner of the facets that stands for it. */
    public Point corner() {
        return layout.grouping().boundary().points().get(number);
    }

    public List<TrueFace> faces() {
        return chains.stream()
                .flatMap(chain -> Stream.of(chain.left(), chain.right()))
                .filter(face -> layout.shown(face).equals(face))
                .distinct()
                .toList();
    }

    boolean isSolved() {
        return solution().isPresent();
    }

    private Optional<V3> solution() {
        return solved.get(() -> CommonPoint.of(
                layout.grouping().place(number),
                sheets(),
                chains,
                layout.grouping().resolution()));
    }

    /** Whether only edges that a file gave end here. */
    boolean isAsImported() {
        return chains.stream().allMatch(TrueEdge::isStored);
    }

    List<Sheet> sheets() {
        return faces().stream().map(TrueFace::sheet).toList();
    }

    /** Its edges, with those that have no true length. */
    List<TrueEdge> chains() {
        return chains;
    }

    /** For a place that its surfaces do not fix, since they only touch there. */
    void pin(V3 place) {
        solved.get(() -> Optional.of(place));
    }

    /** The vertex that stands for all that lie at this place. */
    TrueVertex merged() {
        return merged.equals(this) ? this : merged.merged();
    }

    void mergeInto(TrueVertex other) {
        merged = other;
        other.chains.addAll(chains);
    }

    @Override
    public String toString() {
        return name();
    }
}
