package org.hsms.consistency.edit;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Links;
import org.hsms.core.check.KernelFault;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;

/** What must hold between the solids and members of a model after every transaction. It looks only at what changed. */
record Integrity(Model model) {
    void check(Collection<SolidDraft> drafts, boolean parametersChanged, Budget budget) {
        drafts.forEach(this::checkNames);
        boolean rearranges = drafts.stream().anyMatch(SolidDraft::rearranges);
        if (parametersChanged || rearranges) {
            model.assembly().check(model.labels().isSolid(), budget.limits().nesting());
        }
        for (String prefix : List.of(Attribute.ENTITY, Attribute.MOTION, Attribute.MATE)) {
            if (rearranges
                    || drafts.stream()
                            .flatMap(draft -> draft.changedAttributes().stream())
                            .anyMatch(key -> key.startsWith(prefix))) {
                Attribute.under(model.shared(), prefix).forEach(this::checkLinks);
            }
        }
    }

    private void checkNames(SolidDraft draft) {
        Solid solid = draft.solid();
        KernelFault.require(
                solid.exists || solid.features.all().isEmpty(), "a solid is gone, and its features are not");
        if (draft.isNewUnderItsName()) {
            KernelFault.require(
                    model.labels().find(Links.Target.SOLID, solid.id()).isPresent(), "a solid has no name");
            requireOneBearer(draft.name());
        }
        for (String key : draft.changedAttributes()) {
            Links.inKey(key, (target, id) -> {
                if (model.labels().exists(target, id)) {
                    requireOneBearer(
                            model.labels().find(target, id).orElseThrow(() -> new KernelFault("a member has no name")));
                }
                return id;
            });
        }
    }

    private void requireOneBearer(String name) {
        long solids = count(Links.Target.SOLID, name);
        long members = count(Links.Target.MEMBER, name);
        if (solids + members > 1) {
            throw new HsmsException(
                    HsmsException.Kind.CONFLICT,
                    "\"" + name + "\" would be "
                            + (solids > 0 && members > 0
                                    ? "both a solid and a member of the assembly"
                                    : "the name of two things"));
        }
    }

    private long count(Links.Target target, String name) {
        return model.bearers(target, name)
                .filter(id -> model.labels().exists(target, id))
                .count();
    }

    /** A link may lead to something that was removed, but not to something that never was. */
    private void checkLinks(String key, Attribute value) {
        Links.each(Map.of(key, value), (target, id) -> {
            if (model.labels().find(target, id).isEmpty()) {
                throw new HsmsException(
                        HsmsException.Kind.CONFLICT,
                        "the "
                                + key.substring(1)
                                        .replaceFirst(key.startsWith(Attribute.MATE) ? "/.*/(.*)" : "/(.*)", " \"$1\"")
                                + " would be left without what it mentions");
            }
        });
    }
}
