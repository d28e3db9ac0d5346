package org.hsms.consistency.edit;

import java.util.List;
import java.util.Optional;
import org.hsms.consistency.query.ModelQueries;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Feature;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Query;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Vec3;
import org.hsms.core.run.Budget;

/** A model with no journal, edited through the typed records. */
public final class Bench {
    public static final Optional<String> NONE = Optional.empty();

    public final Model model = new Model(0.05);

    public Bench(Edit... edits) {
        apply(edits);
    }

    public static Shape box(double x, double y, double z) {
        return new Shape.Box(Vec3.of(x, y, z), false);
    }

    public static Edit add(Shape shape) {
        return new Edit.Append("s", Feature.Op.ADD, shape, null);
    }

    public static Edit cut(Shape shape) {
        return new Edit.Append("s", Feature.Op.CUT, shape, null);
    }

    public void apply(Edit... edits) {
        Transaction transaction = new Transaction(model, new Budget(Limits.DEFAULT));
        try {
            transaction.apply(List.of(edits));
            transaction.commit();
        } catch (HsmsException refusal) {
            transaction.rollBack();
            throw refusal;
        }
    }

    public <T> Answer<T> answer(Query<T> query) {
        return new ModelQueries(model, 1).asking(query).apply(new Budget(Limits.DEFAULT));
    }

    public double volume(String name) {
        return answer(Query.of(name, new Ask.Volume())).value();
    }
}
