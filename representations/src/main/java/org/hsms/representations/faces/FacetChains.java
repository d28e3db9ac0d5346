package org.hsms.representations.faces;

import java.util.List;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;

/** How true faces and edges lie on the numbered facets, for a writer that mixes the two. */
public final class FacetChains {
    private final Layout layout;

    public FacetChains(TrueFaces solid) {
        layout = solid.layout();
    }

    public Boundary boundary() {
        return layout.grouping().boundary();
    }

    /** The faces, with the hidden groups of facets that have no true area. */
    public List<TrueFace> groups() {
        return layout.groups();
    }

    public boolean isHidden(TrueFace group) {
        return !layout.shown(group).equals(group);
    }

    /** Whether it is only a facet's plane, since the true surface is not known. */
    public boolean isStandIn(TrueFace group) {
        return group.sheet().isStandIn();
    }

    /** The name that it shares with the other parts of its side. */
    public String sideName(TrueFace group) {
        return group.sideName();
    }

    public int[] facetsOf(TrueFace group) {
        return group.members().toArray();
    }

    public V3 place(int vertex) {
        return layout.grouping().place(vertex);
    }

    /** The edges, with the chains that have no true length. */
    public List<TrueEdge> chains() {
        return layout.chains();
    }

    public boolean hasLength(TrueEdge chain) {
        return layout.isEdge(chain);
    }

    /** The half-edges that border its left face, in order. */
    public int[] halvesOf(TrueEdge chain) {
        return chain.halves().toArray();
    }
}
