package org.hsms.representations.formats.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.hsms.core.model.Placement;
import org.hsms.representations.approx.ApproxAffine;
import org.hsms.representations.formats.PartTree;
import org.hsms.representations.formats.PartTree.Occurrence;
import org.hsms.representations.formats.exchange.ExchangeFile;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;

/**
 * The tree of one file's products, with its solids at the leaves. A product or a mapped representation is built once.
 */
final class ProductStructure {

    private final ExchangeFile file;
    private final StepReader reader;
    private final String within;
    private final ProductLinks links;
    private final Contents contents;
    private final Colours colours;
    private final OutsideReferences outside;
    private final Placings placings = new Placings(this::spaceOf);
    private final Map<FileEntity, Space> spaces = new HashMap<>();
    private final Map<FileEntity, Optional<PartTree<FileSolid>>> built = new HashMap<>();
    private final Set<FileEntity> begun = new HashSet<>();
    private final Set<FileEntity> used = new HashSet<>();
    private final Set<FileEntity> reached = new HashSet<>();

    /** @param within begins each message about the file */
    ProductStructure(ExchangeFile file, StepReader reader, String within) {
        this.file = file;
        this.reader = reader;
        this.within = within;
        links = new ProductLinks(file, reader.budget());
        contents = new Contents(file);
        colours = new Colours(file, this::warn, reader.budget());
        outside = new OutsideReferences(file);
    }

    private void warn(String warning) {
        reader.warn(within + warning);
    }

    /** Empty if the file holds no solid, and then {@link #whyEmpty} says what it does hold. */
    Optional<PartTree<FileSolid>> tree() {
        List<PartTree<FileSolid>> roots = rootsAmong(links.products());
        if (!links.faults().isEmpty()) {
            if (roots.isEmpty() || !looseSolids().isEmpty()) {
                throw links.faults().get(0);
            }
            warn("a representation was left out: " + links.faults().get(0).reason());
        }
        if (roots.isEmpty()) {
            roots = rootsAmong(bareRepresentations());
        }
        List<FileEntity> loose = looseSolids();
        if (roots.isEmpty() && !loose.isEmpty()) {
            throw loose.get(0).fault("the solid is in no shape representation, so it has no units and no place");
        }
        Contents.warnOf(loose, "solids that belong to no product", this::warn);
        contents.warnOfLeftOut(reached, this::warn);
        if (roots.size() <= 1) {
            return roots.stream().findFirst();
        }
        return Optional.of(reader.group(
                "",
                roots.stream().map(ProductStructure::inPlace).toList(),
                roots.get(0).parts().get(0).content().item()));
    }

    private List<FileEntity> looseSolids() {
        return file.all(Contents.BREPS.toArray(String[]::new)).stream()
                .filter(solid -> !reached.contains(solid))
                .toList();
    }

    String whyEmpty() {
        return contents.whyEmpty();
    }

    private List<PartTree<FileSolid>> rootsAmong(List<FileEntity> subjects) {
        subjects.forEach(this::node);
        return subjects.stream()
                .filter(subject -> !used.contains(subject))
                .flatMap(subject -> node(subject).stream())
                .toList();
    }

    /** One of each set of related representations, for a file whose products have no shapes. */
    private List<FileEntity> bareRepresentations() {
        Set<FileEntity> seen = new HashSet<>();
        List<FileEntity> firsts = new ArrayList<>();
        for (FileEntity representation : file.all(
                "SHAPE_REPRESENTATION",
                "ADVANCED_BREP_SHAPE_REPRESENTATION",
                "FACETED_BREP_SHAPE_REPRESENTATION",
                "MANIFOLD_SURFACE_SHAPE_REPRESENTATION",
                "TESSELLATED_SHAPE_REPRESENTATION")) {
            if (!seen.contains(representation) && links.ownerOf(representation).isEmpty()) {
                seen.addAll(links.withRelated(List.of(representation)));
                firsts.add(representation);
            }
        }
        return firsts;
    }

    private Optional<PartTree<FileSolid>> member(FileEntity subject) {
        used.add(subject);
        return node(subject);
    }

    /** Of a product definition, or of a representation that is no product's. */
    private Optional<PartTree<FileSolid>> node(FileEntity subject) {
        Optional<PartTree<FileSolid>> node = built.get(subject);
        if (node == null) {
            if (!begun.add(subject)) {
                throw subject.fault("the assembly contains itself");
            }
            node = reader.deeper(subject, () -> ProductLinks.isProduct(subject) ? product(subject) : mapped(subject));
            built.put(subject, node);
        }
        return node;
    }

    private Optional<PartTree<FileSolid>> mapped(FileEntity representation) {
        Set<FileEntity> shape = links.withRelated(List.of(representation));
        shape.stream().skip(1).forEach(used::add);
        return assembled(
                representation, GivenNames.ofRepresentation(representation), shape, new ArrayList<>(), Set.of());
    }

    private Optional<PartTree<FileSolid>> product(FileEntity product) {
        Set<FileEntity> shape = links.shapeOf(product);
        List<FileEntity> usages = links.usagesIn(product);
        usages.stream()
                .filter(usage -> links.placingsOf(usage).isEmpty())
                .forEach(usage -> links.shapeOf(usage).stream()
                        .filter(held -> links.ownerOf(held).isEmpty())
                        .forEach(shape::add));
        Set<FileEntity> mappedProducts = inclusions(shape).stream()
                .flatMap(inclusion -> links.ownerOf(inclusion.source).stream())
                .collect(Collectors.toSet());
        List<Occurrence<FileSolid>> members = new ArrayList<>();
        Set<FileEntity> placed = new HashSet<>();
        for (FileEntity usage : usages) {
            FileEntity component = ProductLinks.ofUsage(usage).entity(4);
            if (!links.placingsOf(usage).isEmpty() || !mappedProducts.contains(component)) {
                placed.add(component);
                member(component)
                        .ifPresent(node -> members.add(new Occurrence<>(
                                GivenNames.ofUsage(usage), Placings.rounded(placeOf(usage, shape, component)), node)));
            }
        }
        String name = GivenNames.ofProduct(product);
        return assembled(product, name, shape, members, placed).or(() -> fromOutside(product, name));
    }

    /** The standard has the component first in a relationship, and some writers have the assembly first. */
    private ApproxAffine placeOf(FileEntity usage, Set<FileEntity> assembly, FileEntity component) {
        List<FileEntity> relations = links.placingsOf(usage);
        if (relations.isEmpty()) {
            warn(usage + " gives its component no place, so it stands at the origin of its assembly");
            return Space.IDENTITY;
        }
        ValueList ends = ProductLinks.ends(relations.get(0));
        Set<FileEntity> own = links.shapeOf(component);
        boolean isReversed = (assembly.contains(ends.entity(0)) || own.contains(ends.entity(1)))
                && !own.contains(ends.entity(0))
                && !assembly.contains(ends.entity(1));
        ApproxAffine map = placings.along(relations.get(0));
        return isReversed ? map.inverse() : map;
    }

    /** A representation that is placed in another with no usage. Its map is read only if it holds a solid. */
    private record Inclusion(String name, FileEntity source, Supplier<ApproxAffine> map) {}

    private List<Inclusion> inclusions(Set<FileEntity> shape) {
        Map<FileEntity, Inclusion> found = new LinkedHashMap<>();
        for (FileEntity holder : shape) {
            for (FileEntity item : ProductLinks.items(holder)) {
                if (item.is("MAPPED_ITEM")) {
                    found.putIfAbsent(
                            item,
                            new Inclusion(
                                    GivenNames.ofItem(item),
                                    Placings.sourceOf(item),
                                    () -> placings.ofMapped(item, holder)));
                }
            }
            for (FileEntity relation : links.placedWithin(holder)) {
                found.put(
                        relation,
                        new Inclusion("", ProductLinks.ends(relation).entity(0), () -> placings.along(relation)));
            }
        }
        return List.copyOf(found.values());
    }

    /**
     * Adds to some members what a shape itself holds.
     *
     * @param placed the products that usages have placed, which a mapped item would only repeat
     */
    private Optional<PartTree<FileSolid>> assembled(
            FileEntity subject,
            String name,
            Set<FileEntity> shape,
            List<Occurrence<FileSolid>> members,
            Set<FileEntity> placed) {
        Set<FileEntity> direct = new LinkedHashSet<>(shape);
        for (Inclusion inclusion : inclusions(shape)) {
            FileEntity owner = links.ownerOf(inclusion.source)
                    .filter(one -> !one.equals(subject))
                    .orElse(inclusion.source);
            direct.remove(inclusion.source);
            if (!placed.contains(owner)) {
                member(owner)
                        .ifPresent(node -> members.add(
                                new Occurrence<>(inclusion.name, Placings.rounded(inclusion.map.get()), node)));
            }
        }
        List<FileSolid> solids = solidsIn(direct);
        if (solids.isEmpty() && members.isEmpty()) {
            solids = solidsIn(new LinkedHashSet<>(links.aspectsOf(subject)));
        }
        if (solids.size() == 1 && members.isEmpty()) {
            FileSolid only = solids.get(0);
            return Optional.of(new PartTree.Part<>(name.isEmpty() ? GivenNames.ofItem(only.item()) : name, only));
        }
        List<Occurrence<FileSolid>> all = new ArrayList<>();
        for (FileSolid solid : solids) {
            String own = solids.size() == 1 ? "" : GivenNames.ofItem(solid.item());
            all.add(inPlace(new PartTree.Part<>(own.isEmpty() ? name : own, solid)));
        }
        all.addAll(members);
        return all.isEmpty() ? Optional.empty() : Optional.of(reader.group(name, all, subject));
    }

    private static Occurrence<FileSolid> inPlace(PartTree<FileSolid> node) {
        return new Occurrence<>("", Placement.IDENTITY, node);
    }

    private List<FileSolid> solidsIn(Set<FileEntity> representations) {
        Map<FileEntity, FileSolid> solids = new LinkedHashMap<>();
        for (FileEntity holder : representations) {
            for (FileEntity item : ProductLinks.items(holder)) {
                for (FileEntity solid : contents.solidsOf(item)) {
                    solids.putIfAbsent(
                            solid, new FileSolid(solid, List.of(item, holder), spaceOf(holder), colours, within));
                }
            }
        }
        reached.addAll(solids.keySet());
        if (!solids.keySet().stream().allMatch(Contents::isMesh)) {
            solids.keySet().removeIf(contents::dropsBesideExact);
        }
        return List.copyOf(solids.values());
    }

    private Optional<PartTree<FileSolid>> fromOutside(FileEntity product, String name) {
        List<String> files = outside.of(product);
        if (files.isEmpty()) {
            return Optional.empty();
        }
        return reader.outside(files.get(0), product).map(tree -> {
            String shown = name.isEmpty() ? tree.name() : name;
            return tree instanceof PartTree.Part<FileSolid> part && shown.equals(part.name())
                    ? tree
                    : reader.group(shown, List.of(inPlace(tree)), product);
        });
    }

    private Space spaceOf(FileEntity representation) {
        FileEntity context = representation.attributes("REPRESENTATION", 0).entity(2);
        return spaces.computeIfAbsent(
                context,
                unused -> new Space(Units.of(context, () -> {
                    double assumed = reader.assumedMillimetres();
                    warn(context + " names no unit of length, so one unit was taken as " + assumed + " mm");
                    return assumed;
                })));
    }
}
