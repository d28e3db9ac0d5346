package org.hsms.consistency.edit;

import java.util.List;
import org.hsms.consistency.forms.SolidView;
import org.hsms.consistency.query.ModelQueries;
import org.hsms.core.model.Answer;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Edit;
import org.hsms.core.model.Form;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Limits;
import org.hsms.core.model.Query;
import org.hsms.core.run.Budget;
import org.hsms.representations.faceting.Faceting;

/** A model with no journal. Questions are about its solid "s". */
public final class Workbench {
    private final Model model;
    private long revision;

    public Workbench(double tolerance, Edit... edits) {
        model = new Model(tolerance);
        if (edits.length > 0) {
            apply(edits);
        }
    }

    public Workbench(Edit... edits) {
        this(Faceting.DEFAULT_TOLERANCE, edits);
    }

    public Model model() {
        return model;
    }

    public List<Effect> apply(Edit... edits) {
        Transaction transaction = new Transaction(model, new Budget(Limits.DEFAULT));
        try {
            transaction.apply(List.of(edits));
            List<Effect> effects = transaction.commit();
            revision++;
            return effects;
        } catch (HsmsException refusal) {
            transaction.rollBack();
            throw refusal;
        }
    }

    public SolidView view() {
        return model.solid("s", "").view(revision);
    }

    public <T> Answer<T> answer(Query<T> query) {
        return new ModelQueries(model, revision).asking(query).apply(new Budget(Limits.DEFAULT));
    }

    public <T> Answer<T> answer(Ask<T> ask, Form via) {
        return answer(Query.of("s", ask).withVia(via));
    }

    public <T> T value(Ask<T> ask) {
        return answer(Query.of("s", ask)).value();
    }

    public double volume(String name) {
        return answer(Query.of(name, new Ask.Volume())).value();
    }
}
