package org.hsms.representations.lettering;

import java.util.List;
import org.hsms.core.model.Profile;
import org.hsms.core.model.Text;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.Faceting;

/** Text as outlines. */
public final class Lettering {
    private Lettering() {}

    /** The plain profile that it stands for. The path points to it in the call. */
    public static Profile profile(Text given, Faceting faceting, String path, Budget budget) {
        return new Profile.Rings(List.of());
    }
}
