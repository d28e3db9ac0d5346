package org.hsms.representations.trimmed;

import java.util.List;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.faceting.Faceting;

/**
 * The exact facets of a solid of trimmed faces.
 *
 * @param sideNames for each of {@link TrimmedSolid#faces}, the name of its side in the body
 * @param warnings what is odd about the solid, though it could be read
 */
public record FacetedSolid(CurvedBody body, List<String> sideNames, List<String> warnings) {
    /** Refuses a face that cannot be faceted, with its entity number and the cause. */
    public static FacetedSolid of(TrimmedSolid solid, Faceting faceting, Budget budget) {
        return new SolidFaceting(solid, faceting.tolerance(), budget).run();
    }
}
