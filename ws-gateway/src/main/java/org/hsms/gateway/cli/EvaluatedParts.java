package org.hsms.gateway.cli;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.hsms.core.check.Sha256;
import org.hsms.core.exact.Affine;
import org.hsms.core.exact.Bounds;
import org.hsms.core.model.Export;
import org.hsms.core.model.Feature;
import org.hsms.core.model.Found;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Topology;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Forks;
import org.hsms.core.run.Lazy;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.approx.V3;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.Mass;
import org.hsms.representations.csg.TreeBuilder;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.Design;
import org.hsms.representations.formats.ImportedPart;
import org.hsms.representations.formats.PartTree;
import org.hsms.representations.formats.RigidParts;
import org.hsms.representations.formats.out.ExportedAssembly;
import org.hsms.representations.formats.out.ExportedSolid;
import org.hsms.representations.sides.FeatureSides;
import org.hsms.representations.sides.Origins;

/** The solids of a file that has a product structure. Each shared part is evaluated once, and none are united. */
record EvaluatedParts(PartTree<Part> tree, Faceting faceting) {

    record Part(ImportedPart read, Boundary boundary) {}

    /** One placed solid, as {@code eval} reports it. */
    record Volume(String name, double volume) {}

    private record Measured(Report report, List<V3> points) {}

    static EvaluatedParts of(PartTree<ImportedPart> given, Faceting faceting, Budget budget) {
        PartTree<ImportedPart> rigid = RigidParts.of(given, budget);
        return new EvaluatedParts(
                mapInParallel(rigid, part -> new Part(part.content(), evaluate(part, faceting, budget)), budget),
                faceting);
    }

    private static Boundary evaluate(PartTree.Part<ImportedPart> part, Faceting faceting, Budget budget) {
        try {
            return Design.of(part.content().shape(), List.of()).evaluate(faceting, budget);
        } catch (HsmsException refusal) {
            throw new HsmsException(refusal.kind(), "in the part \"" + part.name() + "\": " + refusal.reason());
        }
    }

    private static <P, Q> PartTree<Q> mapInParallel(
            PartTree<P> tree, Function<PartTree.Part<P>, Q> convert, Budget budget) {
        Iterator<Q> results = Forks.map(tree.parts(), convert, budget).iterator();
        return tree.map(part -> results.next());
    }

    List<Boundary> boundaries() {
        return tree.parts().stream().map(part -> part.content().boundary).toList();
    }

    /** Its figures are sums over the placed solids. */
    Report report(double millis, Budget budget) {
        Function<PartTree.Part<Part>, Measured> measure = part -> new Measured(
                Report.of(part.content().boundary, millis, budget),
                part.content().boundary.points().stream().map(V3::of).toList());
        List<PartTree.Placed<Measured>> placed =
                mapInParallel(tree, measure, budget).placed(budget);
        List<Report> reports =
                placed.stream().map(one -> one.part().content().report).toList();
        ToIntFunction<ToIntFunction<Topology>> total = count -> countOf(reports.stream()
                .map(Report::topology)
                .mapToLong(count::applyAsInt)
                .sum());
        return new Report(
                new Mass(
                        reports.stream().mapToDouble(one -> one.mass().volume()).sum(),
                        reports.stream().mapToDouble(one -> one.mass().area()).sum()),
                Forks.map(placed, EvaluatedParts::boundsOf, budget).stream()
                        .reduce(Bounds.EMPTY, Bounds::union)
                        .span(),
                new Topology(
                        total.applyAsInt(Topology::vertices),
                        total.applyAsInt(Topology::edges),
                        total.applyAsInt(Topology::faces),
                        total.applyAsInt(Topology::rings),
                        total.applyAsInt(Topology::shells),
                        total.applyAsInt(Topology::genus)),
                digestOf(placed),
                millis,
                Optional.of(placed.stream()
                        .map(one -> new Volume(
                                one.name(), one.part().content().report.mass().volume()))
                        .toList()));
    }

    private static int countOf(long sum) {
        if (sum > Integer.MAX_VALUE) {
            throw new HsmsException(HsmsException.Kind.LIMIT, "the placed parts have more than 2³¹ edges in all");
        }
        return (int) sum;
    }

    private static Bounds boundsOf(PartTree.Placed<Measured> one) {
        ApproxAffine placement = ApproxAffine.of(one.placement());
        return one.part().content().points.stream()
                .map(point -> placement.apply(point).around(0))
                .reduce(Bounds.EMPTY, Bounds::union);
    }

    /** Of the parts' digests and placements, in any order. A lone part in its own place keeps its own. */
    private static String digestOf(List<PartTree.Placed<Measured>> placed) {
        if (placed.size() == 1 && placed.get(0).placement().isIdentity()) {
            return placed.get(0).part().content().report.digest();
        }
        MessageDigest all = Sha256.start();
        placed.stream()
                .map(one -> one.part().content().report.digest()
                        + Arrays.toString(one.placement().toDoubles()))
                .sorted()
                .forEach(line -> all.update(line.getBytes(StandardCharsets.UTF_8)));
        return HexFormat.of().formatHex(all.digest());
    }

    /** Nothing, where there are several solids and the format holds one. The name serves if the file gives none. */
    Optional<Export.Written> write(String name, Export export, Budget budget) {
        if (tree.count() == 1) {
            PartTree.Placed<Part> only = tree.placed(budget).get(0);
            String own = only.part().name().isBlank() ? name : only.part().name();
            return Optional.of(exported(own, only.part().content(), only.placement(), budget)
                    .write(export, budget));
        } else if (!ExportedAssembly.fits(export.format())) {
            return Optional.empty();
        }
        PartTree<ExportedSolid> solids =
                tree.map(part -> exported(part.name(), part.content(), Affine.IDENTITY, budget));
        if (solids instanceof PartTree.Group<ExportedSolid> root && root.name().isBlank()) {
            solids = new PartTree.Group<>(name, root.members());
        }
        return Optional.of(new ExportedAssembly(solids).write(export, budget));
    }

    private ExportedSolid exported(String name, Part part, Affine placement, Budget budget) {
        Shape shape = part.read.shape();
        Lazy<List<Optional<String>>> colours = new Lazy<>();
        IntFunction<Optional<Found.Paint>> paint =
                face -> (part.read.sideColours().isEmpty()
                                ? Optional.<String>empty()
                                : colours.get(() -> sideColours(name, part, budget))
                                        .get(face))
                        .or(part.read::colour)
                        .map(colour -> new Found.Paint(Optional.of(colour), Optional.empty()));
        return new ExportedSolid(
                name,
                part.boundary,
                placement,
                Optional.of(shape),
                faceting,
                () -> TreeBuilder.of(name, shape, Affine.IDENTITY, faceting, budget),
                paint,
                Map.of());
    }

    /** By facet. */
    private List<Optional<String>> sideColours(String name, Part part, Budget budget) {
        Origins origins =
                Origins.of(List.of(FeatureSides.of(name, Feature.Op.ADD, part.read.shape(), faceting)), budget);
        return part.boundary.faces().faces().stream()
                .map(facet -> origins.of(facet).stream()
                        .findFirst()
                        .map(origin -> part.read.sideColours().get(origin.side().name())))
                .toList();
    }
}
