package org.hsms.consistency.codec;

import java.util.List;
import org.hsms.consistency.edit.Effect;
import org.hsms.consistency.edit.Slot;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;

/** Edits and their effects as bytes. */
public final class EditCodec {
    private static final List<Feature.Op> OPS = List.of(Feature.Op.ADD, Feature.Op.CUT, Feature.Op.INTERSECT);

    private EditCodec() {}

    public static void write(Writer out, Edit edit) {
        if (edit instanceof Edit.Append e) {
            out.tag(1).text(e.solid()).tag(OPS.indexOf(e.op())).shape(e.shape()).optionalText(e.id());
        } else if (edit instanceof Edit.SetShape e) {
            out.tag(2).text(e.solid()).text(e.id()).shape(e.shape());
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
            default -> throw Reader.unknown("edit", tag);
        };
    }

    public static void writeEffect(Writer out, Effect effect) {
        out.text(effect.solid()).flag(effect.existed()).flag(effect.exists());
        out.list(effect.removed(), EditCodec::writeSlot).list(effect.added(), EditCodec::writeSlot);
        out.list(effect.ops(), EulerCodec::write);
    }

    public static Effect readEffect(Reader in) {
        return new Effect(
                in.text(),
                in.flag(),
                in.flag(),
                in.list(EditCodec::readSlot),
                in.list(EditCodec::readSlot),
                in.list(EulerCodec::read));
    }

    private static void writeSlot(Writer out, Slot slot) {
        Feature feature = slot.feature();
        out.number(slot.order())
                .text(feature.id())
                .tag(OPS.indexOf(feature.op()))
                .shape(feature.shape());
    }

    private static Slot readSlot(Reader in) {
        return new Slot(in.number(), new Feature(in.text(), OPS.get(in.tag()), in.shape()));
    }
}
