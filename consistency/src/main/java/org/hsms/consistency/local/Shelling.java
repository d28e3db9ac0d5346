package org.hsms.consistency.local;

import java.math.BigDecimal;
import java.util.List;
import org.hsms.core.check.Numbers;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Quantity;
import org.hsms.representations.faceting.SidedBody;
import org.hsms.representations.offset.Hollowing;
import org.hsms.representations.push.Push;

/** Derives a shell from all of the solid before it. */
final class Shelling {
    private Shelling() {}

    static LocalFeatures.Material material(List<Pick.Reference> open, Quantity given, LocalFeatures.Setting setting) {
        BigDecimal thickness = Numbers.positive(setting.number(given, "/thickness"), setting.path() + "/thickness");
        UpstreamSolid upstream = setting.upstream();
        UpstreamSolid.Site site = upstream.whole();
        SidedBody cavity = Hollowing.cavity(
                site.solid(),
                Push.withSides(site.body(), site.origins()),
                open.stream().map(face -> upstream.faces(site, face)).toList(),
                thickness,
                setting.tolerance(),
                upstream.budget());
        return LocalFeatures.Material.of(SidedBody.EMPTY, cavity, upstream.budget());
    }
}
