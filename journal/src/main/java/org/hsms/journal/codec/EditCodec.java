package org.hsms.journal.codec;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.hsms.consistency.attributes.Attribute;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Naming;
import org.hsms.consistency.edit.SolidImage;
import org.hsms.consistency.features.Slot;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.ModelState;
import org.hsms.core.model.Monomial;
import org.hsms.core.model.Pick;
import org.hsms.core.model.Placement;
import org.hsms.representations.sides.SideKeys;

/** Edits and their effects as bytes. */
public final class EditCodec {
    private static final List<Feature.Op> OPS = List.of(Feature.Op.ADD, Feature.Op.CUT, Feature.Op.INTERSECT);

    /** Added to the tag of a feature's operation. */
    private static final int HAS_RECIPE = 8;

    private static final int HAS_KEYS = 16;
    private static final int HAS_FACES = 32;
    private static final int HAS_GAP = 64;
    private static final int IS_SUPPRESSED = 128;

    private EditCodec() {}

    public static void write(Writer out, Edit edit) {
        if (edit instanceof Edit.Append e) {
            out.tag(7)
                    .text(e.solid())
                    .tag(OPS.indexOf(e.op()))
                    .shape(e.shape())
                    .optionalText(e.id())
                    .optionalText(e.label());
        } else if (edit instanceof Edit.SetShape e) {
            out.tag(2).text(e.solid()).text(e.id()).shape(e.shape());
        } else if (edit instanceof Edit.SetField e) {
            out.tag(5).text(e.solid()).text(e.name()).list(e.terms(), EditCodec::writeTerm);
        } else if (edit instanceof Edit.Described e) {
            ValueCodec.write(out.tag(6).text(e.op()), e.fields());
        } else if (edit instanceof Edit.Remove e) {
            out.tag(3).text(e.solid()).optionalText(e.id());
        } else {
            out.tag(4).text(edit.solid()).list(((Edit.Move) edit).steps(), ShapeCodec::writeStep);
        }
    }

    public static Edit read(Reader in) {
        int tag = in.tag();
        return switch (tag) {
            case 1 -> new Edit.Append(in.text(), OPS.get(in.tag()), in.shape(), in.optionalText());
            case 2 -> new Edit.SetShape(in.text(), in.text(), in.shape());
            case 3 -> new Edit.Remove(in.text(), in.optionalText());
            case 4 -> new Edit.Move(in.text(), in.list(ShapeCodec::readStep));
            case 5 -> new Edit.SetField(in.text(), in.text(), in.list(EditCodec::readTerm));
            case 6 -> new Edit.Described(in.text(), ValueCodec.readFields(in));
            case 7 -> new Edit.Append(in.text(), OPS.get(in.tag()), in.shape(), in.optionalText(), in.optionalText());
            default -> throw Reader.unknown("edit", tag);
        };
    }

    /** The second flag byte has bit 0 for whether the solid exists, and bit 1 for whether attributes follow. */
    public static void writeEffect(Writer out, Effect effect) {
        boolean hasAttributes = !effect.attributes().isEmpty();
        out.text(effect.solid()).flag(effect.existed()).tag((effect.exists() ? 1 : 0) | (hasAttributes ? 2 : 0));
        out.list(effect.removed(), EditCodec::writeSlot).list(effect.added(), EditCodec::writeSlot);
        out.list(effect.ops(), EulerCodec::write);
        if (hasAttributes) {
            out.list(effect.attributes(), (to, change) -> {
                writeAttribute(to.text(change.name()), change.before());
                writeAttribute(to, change.after());
            });
        }
    }

    public static Effect readEffect(Reader in) {
        String solid = in.text();
        boolean existed = in.flag();
        int flags = in.tag();
        return new Effect(
                solid,
                existed,
                (flags & 1) != 0,
                in.list(EditCodec::readSlot),
                in.list(EditCodec::readSlot),
                in.list(EulerCodec::read),
                (flags & 2) == 0
                        ? List.of()
                        : in.list(from -> new Attribute.Change(in.text(), readAttribute(in), readAttribute(in))));
    }

    public static void writeNaming(Writer out, Naming naming) {
        out.optionalText(naming.before().orElse(null)).flag(naming.after().equals(naming.before()));
        if (!naming.after().equals(naming.before())) {
            out.optionalText(naming.after().orElse(null)).list(naming.teardown(), EulerCodec::write);
        }
    }

    public static Naming readNaming(Reader in) {
        Optional<String> before = Optional.ofNullable(in.optionalText());
        return in.flag()
                ? new Naming(before, before, List.of())
                : new Naming(before, Optional.ofNullable(in.optionalText()), in.list(EulerCodec::read));
    }

    public static void writeImage(Writer out, SolidImage image) {
        out.text(image.id()).flag(image.exists()).number(image.lastOrder()).list(image.slots(), EditCodec::writeSlot);
        out.list(
                image.attributes().entrySet(),
                (to, entry) -> writeAttribute(to.text(entry.getKey()), Optional.of(entry.getValue())));
        FormCodec.write(out.decimals(image.placement().entries()), image.snapshot());
    }

    public static SolidImage readImage(Reader in) {
        return new SolidImage(
                in.text(),
                in.flag(),
                in.number(),
                in.list(EditCodec::readSlot),
                in.map(from -> readAttribute(from).orElseThrow()),
                new Placement(in.decimals(12)),
                FormCodec.readSnapshot(in));
    }

    private static void writeAttribute(Writer out, Optional<Attribute> attribute) {
        if (attribute.orElse(null) instanceof Attribute.Field field) {
            out.tag(1).list(field.terms(), EditCodec::writeTerm);
        } else if (attribute.orElse(null) instanceof Attribute.Value value) {
            ValueCodec.write(out.tag(2), value.json());
        } else if (attribute.orElse(null) instanceof Attribute.Placed placed) {
            ModelState.Member member = placed.member();
            out.tag(3)
                    .optionalText(member.of().orElse(null))
                    .optionalText(member.parent().orElse(null))
                    .decimals(member.placement().entries());
        } else {
            out.tag(0);
        }
    }

    private static Optional<Attribute> readAttribute(Reader in) {
        int tag = in.tag();
        return switch (tag) {
            case 0 -> Optional.empty();
            case 1 -> Optional.of(new Attribute.Field(in.list(EditCodec::readTerm)));
            case 2 -> Optional.of(new Attribute.Value(ValueCodec.read(in)));
            case 3 ->
                Optional.of(new Attribute.Placed(new ModelState.Member(
                        Optional.ofNullable(in.optionalText()),
                        Optional.ofNullable(in.optionalText()),
                        new Placement(in.decimals(12)))));
            default -> throw Reader.unknown("attribute", tag);
        };
    }

    private static void writeTerm(Writer out, Monomial term) {
        out.decimal(term.c()).number(term.i()).number(term.j()).number(term.k());
    }

    private static Monomial readTerm(Reader in) {
        return new Monomial(in.decimal(), in.small(), in.small(), in.small());
    }

    private static void writeSlot(Writer out, Slot slot) {
        Feature feature = slot.feature();
        boolean hasKeys = !slot.keys().equals(SideKeys.NONE);
        boolean hasFaces =
                feature.recipe().flatMap(recipe -> recipe.on().or(recipe::to)).isPresent();
        out.number(slot.order())
                .text(feature.id())
                .tag(OPS.indexOf(feature.op())
                        + (feature.recipe().isPresent() ? HAS_RECIPE : 0)
                        + (hasKeys ? HAS_KEYS : 0)
                        + (hasFaces ? HAS_FACES : 0)
                        + (slot.gap().isPresent() ? HAS_GAP : 0)
                        + (feature.suppressed() ? IS_SUPPRESSED : 0))
                .shape(feature.shape());
        feature.recipe().ifPresent(recipe -> {
            ValueCodec.write(out, recipe.source());
            out.optionalText(recipe.broken().orElse(null));
            if (hasFaces) {
                writeFace(out, recipe.on());
                writeFace(out, recipe.to());
            }
        });
        if (hasKeys) {
            SideKeysCodec.write(out, slot.keys());
        }
        slot.gap().ifPresent(out::number);
    }

    private static Slot readSlot(Reader in) {
        long order = in.number();
        String id = in.text();
        int tag = in.tag();
        return new Slot(
                order,
                new Feature(
                        id,
                        OPS.get(tag % HAS_RECIPE),
                        in.shape(),
                        (tag & HAS_RECIPE) == 0
                                ? Optional.empty()
                                : Optional.of(readRecipe(in, (tag & HAS_FACES) != 0)),
                        (tag & IS_SUPPRESSED) != 0),
                (tag & HAS_KEYS) == 0 ? SideKeys.NONE : SideKeysCodec.read(in),
                (tag & HAS_GAP) == 0 ? OptionalLong.empty() : OptionalLong.of(in.number()));
    }

    private static Feature.Recipe readRecipe(Reader in, boolean hasFaces) {
        return new Feature.Recipe(
                ValueCodec.readFields(in),
                Optional.ofNullable(in.optionalText()),
                hasFaces ? readFace(in) : Optional.empty(),
                hasFaces ? readFace(in) : Optional.empty());
    }

    private static void writeFace(Writer out, Optional<Pick.Reference> face) {
        out.flag(face.isPresent());
        face.ifPresent(reference -> out.list(
                        reference.origins(),
                        (to, origin) -> to.text(origin.feature()).text(origin.side()))
                .number(reference.nth())
                .number(reference.of()));
    }

    private static Optional<Pick.Reference> readFace(Reader in) {
        return in.flag()
                ? Optional.of(new Pick.Reference(
                        in.list(from -> new Pick.Origin(from.text(), from.text())), in.small(), in.small()))
                : Optional.empty();
    }
}
