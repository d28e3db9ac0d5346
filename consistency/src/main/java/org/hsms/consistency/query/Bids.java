package org.hsms.consistency.query;

import java.util.List;
import java.util.function.Supplier;
import org.hsms.consistency.features.Fold;
import org.hsms.consistency.forms.SolidForms;
import org.hsms.consistency.forms.TrueDrawing;
import org.hsms.core.model.Ask;
import org.hsms.core.model.Form;
import org.hsms.core.model.Found;
import org.hsms.representations.brep.store.FaceView;

/** For each ask, what the four kept forms offer. None of them bids for what only the cells can answer. */
record Bids(QueryContext context) implements Ask.Visitor<List<Bid>> {
    /** For an ask about a form itself. */
    private List<Bid> only(Form form, Supplier<Object> value) {
        return List.of(Bid.of(form, Bid.UNPROVED, new CostModel(context).listing(form), value));
    }

    @Override
    public List<Bid> volume(Ask.Volume ask) {
        return new MeasureQueries(context).volume();
    }

    @Override
    public List<Bid> area(Ask.Area ask) {
        return new MeasureQueries(context).area();
    }

    @Override
    public List<Bid> integral(Ask.Integral ask) {
        return new MeasureQueries(context).integrals(ScalarField.named(ask.field(), "/field", context), false);
    }

    @Override
    public List<Bid> inertia(Ask.Inertia ask) {
        return new MeasureQueries(context).integrals(ScalarField.density(ask, context), true);
    }

    @Override
    public List<Bid> contains(Ask.Contains ask) {
        return Form.kept().stream()
                .map(form -> new PointQueries(context).contains(form, ask.points()))
                .toList();
    }

    @Override
    public List<Bid> distance(Ask.Distance ask) {
        return new PointQueries(context).distances(ask.points());
    }

    @Override
    public List<Bid> rays(Ask.Rays ask) {
        return new PointQueries(context).rays(ask.rays());
    }

    @Override
    public List<Bid> fieldValues(Ask.FieldValues ask) {
        return List.of(new PointQueries(context).fieldValues(ask));
    }

    @Override
    public List<Bid> extents(Ask.Extents ask) {
        return new RegionQueries(context).extents();
    }

    @Override
    public List<Bid> slice(Ask.Slice ask) {
        return List.of(new RegionQueries(context).section(ask));
    }

    @Override
    public List<Bid> occupancy(Ask.Occupancy ask) {
        return new OccupancyGrid(context, ask).bids();
    }

    @Override
    public List<Bid> interferes(Ask.Interferes ask) {
        return new RegionQueries(context).interference();
    }

    @Override
    public List<Bid> counts(Ask.Counts ask) {
        return only(Form.BREP, () -> context.brep().boundary(context.budget()).topology());
    }

    @Override
    public List<Bid> fingerprint(Ask.Fingerprint ask) {
        return only(Form.BREP, () -> context.brep().digest(context.budget()));
    }

    @Override
    public List<Bid> adjacent(Ask.Adjacent ask) {
        return only(Form.BREP, () -> new StructureQueries(context).adjacent(ask));
    }

    @Override
    public List<Bid> tables(Ask.Tables ask) {
        return only(
                Form.BREP, () -> new StructureQueries(context).faces(ask.offset(), ask.limit(), StructureQueries::row));
    }

    @Override
    public List<Bid> mesh(Ask.Mesh ask) {
        return only(Form.BREP, () -> {
            Found.Page<FaceView> page = new StructureQueries(context).faces(ask.offset(), ask.limit(), facet -> facet);
            SolidForms forms = context.forms();
            return new Found.Page<>(
                    page.total(),
                    TrueDrawing.of(
                            page.items(), forms.tools(), forms.brep().snapshot(), forms.faceting(), context.budget()));
        });
    }

    @Override
    public List<Bid> painted(Ask.Painted ask) {
        return only(
                Form.BREP,
                () -> context.view()
                        .paints()
                        .facets(
                                context.forms().tools(),
                                () -> context.forms().trueFaces(context.budget()),
                                context.budget()));
    }

    @Override
    public List<Bid> faces(Ask.Faces ask) {
        return only(Form.BREP, () -> new FaceQueries(context).faces(ask));
    }

    @Override
    public List<Bid> edges(Ask.Edges ask) {
        return only(Form.BREP, () -> new FaceQueries(context).edges(ask));
    }

    @Override
    public List<Bid> measure(Ask.Measure ask) {
        return List.of(new FaceQueries(context).measure(ask));
    }

    @Override
    public List<Bid> tree(Ask.Tree ask) {
        return only(Form.CSG, () -> Fold.asShape(context.forms().tools()));
    }

    @Override
    public List<Bid> operands(Ask.Operands ask) {
        return only(Form.CSG, () -> new StructureQueries(context).operands(ask));
    }

    @Override
    public List<Bid> cells(Ask.Cells ask) {
        return only(Form.SOE, () -> new StructureQueries(context).cells(ask));
    }

    @Override
    public List<Bid> patches(Ask.Patches ask) {
        return only(Form.AREP, () -> new StructureQueries(context).patches(ask));
    }

    @Override
    public List<Bid> radial(Ask.Radial ask) {
        return List.of();
    }

    @Override
    public List<Bid> tetrahedra(Ask.Tetrahedra ask) {
        return List.of();
    }
}
