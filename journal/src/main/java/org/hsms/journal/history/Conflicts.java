package org.hsms.journal.history;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.attributes.Labels;
import org.hsms.consistency.attributes.Links;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Model;
import org.hsms.consistency.edit.Outline;
import org.hsms.core.model.AssemblyEdit;
import org.hsms.core.model.Conflict;
import org.hsms.core.model.Edit;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Placement;
import org.hsms.journal.record.Revision;
import org.hsms.journal.record.SolidRecord;
import org.jspecify.annotations.Nullable;

/** Finds where a change would overwrite another that its author has not seen. */
record Conflicts(Model model, Ledger ledger, RevisionReader records) {
    private static final int MOST_IN_A_MESSAGE = 5;

    /** A part of the solid with an id. */
    record Place(String solid, String part) {}

    FeatureHistory features() {
        return new FeatureHistory(model, ledger, records);
    }

    private long touched(Place place) {
        return ledger.standing(place.solid(), place.part()).touched();
    }

    /** What an edit would overwrite, in whatever has its name or had it last. A name that has moved counts too. */
    Stream<Place> placesOf(Edit edit, Optional<String> part) {
        if (edit.solid().isEmpty()
                || part.filter(key -> key.startsWith(Attribute.MATE)).isPresent()) {
            return part.stream().map(key -> new Place(Attribute.MODEL, key));
        }
        boolean isOfMate = edit instanceof AssemblyEdit.Mate
                || (edit instanceof Edit.Remove && edit.featureId().isPresent());
        Stream<Place> ofMembers = model.find(edit.solid()).isPresent()
                ? Stream.empty()
                : model.bearers(Links.Target.MEMBER, edit.solid())
                        .flatMap(id -> isOfMate
                                ? Stream.of(Labels.MEMBER_NAME + id)
                                : Stream.of(Attribute.MEMBER + id, Labels.MEMBER_NAME + id))
                        .map(key -> new Place(Attribute.MODEL, key));
        Stream<Place> ofSolids = model.bearers(Links.Target.SOLID, edit.solid())
                .flatMap(id -> part.stream()
                        .flatMap(own -> edit instanceof Edit.Append ? Stream.of(own) : Stream.of(own, Labels.NAME))
                        .map(key -> new Place(id, key)));
        return Stream.concat(ofMembers, ofSolids);
    }

    /** The later change that stands in the way of taking a revision back, if one does. */
    Optional<Conflict> against(Revision step) {
        for (SolidRecord section : step.sections()) {
            String solid = section.effect().solid();
            for (Map.Entry<String, SolidRecord.Mark> mark : section.marks().entrySet()) {
                Optional<Conflict> later = against(step, new Place(solid, mark.getKey()), mark.getValue());
                if (later.isPresent()) {
                    return later;
                }
            }
            Ledger.Standing existence = ledger.standing(solid, Effect.EXISTENCE);
            if (existence.stamp() > step.number()
                    || model.labels().isSolid().test(solid) != section.effect().exists()) {
                return Optional.of(of(new Place(solid, Effect.EXISTENCE), existence.touched()));
            }
            Optional<Conflict> other = laterWorkOn(section.effect()).or(() -> takerOfName(section, step));
            if (other.isPresent()) {
                return other;
            }
        }
        return Optional.empty();
    }

    private Optional<Conflict> against(Revision step, Place place, SolidRecord.Mark mark) {
        Optional<FeatureReversal> reversal = FeatureReversal.of(features(), step, place, mark);
        if (reversal.isPresent()) {
            return reversal.get().obstacle().map(later -> of(place, later.revision(), later.fields()));
        }
        Ledger.Standing now = ledger.standing(place.solid(), place.part());
        return place.part().equals(Effect.WHOLE) || now.stamp() == mark.after()
                ? Optional.empty()
                : Optional.of(of(place, now.stamp() > step.number() ? now.stamp() : now.touched()));
    }

    /** Taking back the making of a solid takes the solid away, so it must hold nothing else. */
    private Optional<Conflict> laterWorkOn(Effect effect) {
        if (effect.existed() || !effect.exists()) {
            return Optional.empty();
        }
        Outline left = model.byId(effect.solid()).orElseThrow().outline();
        left.apply(effect.inverse());
        return Stream.of(
                        left.slots().stream()
                                .filter(slot -> !slot.isHidden())
                                .map(slot -> slot.feature().id()),
                        left.attributes().keySet().stream()
                                .filter(key -> effect.attributes().stream()
                                        .noneMatch(change -> change.name().equals(key))),
                        Stream.of(Effect.PLACEMENT)
                                .filter(any -> !left.placement().equals(Placement.IDENTITY)))
                .flatMap(parts -> parts)
                .findFirst()
                .map(part -> new Place(effect.solid(), part))
                .map(place -> of(place, touched(place)));
    }

    /** Another solid that has taken the name which a step gave up. */
    private Optional<Conflict> takerOfName(SolidRecord section, Revision step) {
        return section.naming()
                .before()
                .flatMap(name -> model.idOf(Links.Target.SOLID, name))
                .filter(id -> step.effects().stream()
                        .noneMatch(effect -> effect.solid().equals(id)))
                .map(id -> new Place(id, Labels.NAME))
                .map(place -> of(place, lastNamed(place.solid())));
    }

    private long lastNamed(String solid) {
        return Math.max(touched(new Place(solid, Labels.NAME)), touched(new Place(solid, Effect.EXISTENCE)));
    }

    /** With the last change that this model made to the part. For existence, that is any change to the solid. */
    Conflict inMerge(ThreeWayMerge.Clash clash) {
        Place place = clash.ours();
        long revision = switch (place.part()) {
            case Effect.EXISTENCE -> touched(new Place(place.solid(), Effect.WHOLE));
            case Labels.NAME -> lastNamed(place.solid());
            default ->
                clash.fields().isEmpty()
                        ? touched(place)
                        : features().last(place, 0, change -> change.touches(clash.fields()));
        };
        return of(clash.solid(), clash.part(), revision, clash.fields());
    }

    private Conflict of(Place place, long revision) {
        return of(place, revision, List.of());
    }

    Conflict of(Place place, long revision, List<String> fields) {
        Labels labels = model.labels();
        return of(labels.nameOf(Links.Target.SOLID, place.solid()), labels.shown(place.part()), revision, fields);
    }

    private Conflict of(String solid, String part, long revision, List<String> fields) {
        return new Conflict(
                solid, part, revision == 0 ? "" : records.get(revision).author(), revision, fields);
    }

    static HsmsException refusal(@Nullable String path, String before, List<Conflict> conflicts, String after) {
        String some = conflicts.stream()
                .limit(MOST_IN_A_MESSAGE)
                .map(Conflicts::describe)
                .collect(Collectors.joining("; "));
        return new HsmsException(
                path,
                before
                        + some
                        + (conflicts.size() > MOST_IN_A_MESSAGE
                                ? "; and " + (conflicts.size() - MOST_IN_A_MESSAGE) + " more"
                                : "")
                        + after,
                conflicts);
    }

    private static String describe(Conflict conflict) {
        String part = conflict.part();
        String thing =
                part.startsWith("/") ? part.substring(1).replaceFirst("/(.*)", " \"$1\"") : "feature \"" + part + "\"";
        String solid =
                conflict.solid().equals(Attribute.MODEL) ? "the model" : "the solid \"" + conflict.solid() + "\"";
        if (conflict.revision() == 0) {
            return "this model never had " + (part.equals(Effect.EXISTENCE) ? "" : "the " + thing + " of ") + solid;
        }
        String what = switch (part) {
            case Effect.PLACEMENT -> "moved ";
            case Effect.EXISTENCE -> "made, changed or removed ";
            case Effect.WHOLE -> "changed ";
            case Labels.NAME -> "named ";
            default -> "changed " + fieldsOf(conflict) + "the " + thing + " of ";
        };
        return conflict.author() + " " + what + solid + " in revision " + conflict.revision();
    }

    private static String fieldsOf(Conflict conflict) {
        List<String> fields = conflict.fields();
        String some = fields.stream().limit(MOST_IN_A_MESSAGE).collect(Collectors.joining(", "));
        return fields.isEmpty() ? "" : some + (fields.size() > MOST_IN_A_MESSAGE ? " and more of " : " of ");
    }
}
