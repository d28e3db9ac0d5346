package org.hsms.consistency.local;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Pick;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.store.FaceView;
import org.hsms.representations.brep.store.LoopView;
import org.hsms.representations.faces.TrueEdge;
import org.hsms.representations.faces.TrueFace;

/** The facets around some references, and the half-edges that each stands for. */
record FacetSite(Boundary solid, List<IntList> entities) {
    static FacetSite of(UpstreamSolid upstream, List<Pick.Reference> references, Ask.Element kind) {
        UpstreamSolid.Site site = upstream.around(references.stream()
                .map(reference -> upstream.holding(reference, kind).window().bounds())
                .reduce(Bounds.EMPTY, Bounds::union)
                .grown(upstream.regionOf(references).extent()));
        List<IntList> entities = new ArrayList<>();
        for (Pick.Reference reference : references) {
            List<TrueFace> faces = kind == Ask.Element.FACE ? upstream.faces(site, reference) : List.of();
            List<TrueEdge> edges = kind == Ask.Element.EDGE ? upstream.edges(site, reference) : List.of();
            IntList halves = new IntArrayList();
            int half = 0;
            for (FaceView facet : site.solid().snapshot().faces()) {
                for (LoopView loop : facet.loops()) {
                    for (int i = 0; i < loop.size(); i++, half++) {
                        if (faces.contains(site.solid().faceOf(facet.id()))
                                || (loop.half(i) > 0
                                        && site.solid()
                                                .edgeOf(loop.half(i))
                                                .filter(edges::contains)
                                                .isPresent())) {
                            halves.add(half);
                        }
                    }
                }
            }
            entities.add(halves);
        }
        return new FacetSite(site.solid().snapshot().boundary(upstream.budget()), entities);
    }
}
