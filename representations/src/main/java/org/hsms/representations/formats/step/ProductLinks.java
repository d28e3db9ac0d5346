package org.hsms.representations.formats.step;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.representations.formats.exchange.ExchangeFile;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;

/** The references among products and representations, which a file gives only in the other direction. */
final class ProductLinks {

    private static final String RELATIONSHIP = "REPRESENTATION_RELATIONSHIP";
    static final String TRANSFORMED = RELATIONSHIP + "_WITH_TRANSFORMATION";

    private static final List<String> PRODUCTS =
            List.of("PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS");

    private final Budget budget;
    private final List<FileEntity> products;
    private final Map<FileEntity, List<FileEntity>> shapes = new HashMap<>();
    private final Map<FileEntity, List<FileEntity>> aspects = new HashMap<>();
    private final Map<FileEntity, FileEntity> owners = new HashMap<>();
    private final Map<FileEntity, FileEntity> holders = new HashMap<>();
    private final Map<FileEntity, List<FileEntity>> usages = new HashMap<>();
    private final Map<FileEntity, List<FileEntity>> placings = new HashMap<>();
    private final Map<FileEntity, List<FileEntity>> related = new HashMap<>();
    private final Map<FileEntity, List<FileEntity>> placedWithin = new HashMap<>();

    private final List<HsmsException> faults = new ArrayList<>();

    ProductLinks(ExchangeFile file, Budget budget) {
        this.budget = budget;
        products = file.all(PRODUCTS.toArray(String[]::new));
        for (FileEntity usage : file.all("NEXT_ASSEMBLY_USAGE_OCCURRENCE", "QUANTIFIED_ASSEMBLY_COMPONENT_USAGE")) {
            add(usages, ofUsage(usage).entity(3), usage);
        }
        for (FileEntity link : file.all("SHAPE_DEFINITION_REPRESENTATION")) {
            try {
                addShape(link.attributes("PROPERTY_DEFINITION_REPRESENTATION", 0));
            } catch (HsmsException fault) {
                faults.add(fault);
            }
        }
        Set<FileEntity> ofUsages = new HashSet<>();
        for (FileEntity link : file.all("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION")) {
            ValueList own = link.attributes("CONTEXT_DEPENDENT_SHAPE_REPRESENTATION", 0);
            add(placings, own.entity(1).attributes("PROPERTY_DEFINITION", 0).entity(2), own.entity(0));
            ofUsages.add(own.entity(0));
        }
        for (FileEntity relation : file.all("SHAPE_" + RELATIONSHIP)) {
            if (!ofUsages.contains(relation)) {
                addRelation(relation);
            }
        }
        for (FileEntity product : products) {
            shapeOf(product).forEach(representation -> holders.putIfAbsent(representation, product));
        }
    }

    private void addShape(ValueList link) {
        if (!link.isEntity(0) || !link.isEntity(1)) {
            return;
        }
        ValueList property = link.entity(0).attributes("PROPERTY_DEFINITION", 0);
        if (!property.isEntity(2)) {
            return;
        }
        FileEntity subject = property.entity(2);
        if (subject.types().equals(List.of("SHAPE_ASPECT"))) {
            FileEntity whole = subject.attributes("SHAPE_ASPECT", 0).entity(2);
            add(aspects, whole.attributes("PROPERTY_DEFINITION", 0).entity(2), link.entity(1));
        } else {
            add(shapes, subject, link.entity(1));
            if (isProduct(subject)) {
                owners.putIfAbsent(link.entity(1), subject);
            }
        }
    }

    private void addRelation(FileEntity relation) {
        ValueList ends = ends(relation);
        if (!ends.isEntity(0) || !ends.isEntity(1)) {
            return;
        } else if (relation.is(TRANSFORMED)) {
            add(placedWithin, ends.entity(1), relation);
        } else {
            add(related, ends.entity(0), ends.entity(1));
            add(related, ends.entity(1), ends.entity(0));
        }
    }

    private static void add(Map<FileEntity, List<FileEntity>> map, FileEntity key, FileEntity value) {
        map.computeIfAbsent(key, unused -> new ArrayList<>()).add(value);
    }

    static boolean isProduct(FileEntity entity) {
        return !entity.firstOf(PRODUCTS).isEmpty();
    }

    /** Its id, name, description, assembly and component. */
    static ValueList ofUsage(FileEntity usage) {
        return usage.attributes("PRODUCT_DEFINITION_RELATIONSHIP", 0);
    }

    /** The two representations of a relationship. */
    static ValueList ends(FileEntity relation) {
        return relation.attributes(RELATIONSHIP, 0).from(2);
    }

    static List<FileEntity> items(FileEntity representation) {
        ValueList own = representation.attributes("REPRESENTATION", 0);
        if (!own.has(1)) {
            return List.of();
        }
        ValueList items = own.list(1);
        return IntStream.range(0, items.size())
                .filter(items::has)
                .mapToObj(items::entity)
                .toList();
    }

    /** Of the links from properties to representations, most of which describe no part. */
    List<HsmsException> faults() {
        return faults;
    }

    /** The product definitions. */
    List<FileEntity> products() {
        return products;
    }

    List<FileEntity> usagesIn(FileEntity product) {
        return usages.getOrDefault(product, List.of());
    }

    /** The relationships that place a usage. */
    List<FileEntity> placingsOf(FileEntity usage) {
        return placings.getOrDefault(usage, List.of());
    }

    /** The relationships that place another representation in this one, with no usage. */
    List<FileEntity> placedWithin(FileEntity representation) {
        return placedWithin.getOrDefault(representation, List.of());
    }

    /** The product whose shape a representation is said to be, or else one whose shape it is related to. */
    Optional<FileEntity> ownerOf(FileEntity representation) {
        return Optional.ofNullable(owners.getOrDefault(representation, holders.get(representation)));
    }

    /** The representations that make up the shape of a product or a usage. */
    Set<FileEntity> shapeOf(FileEntity subject) {
        return withRelated(shapes.getOrDefault(subject, List.of()));
    }

    /** Where older files keep the bodies of a product that has several kinds. */
    List<FileEntity> aspectsOf(FileEntity product) {
        return aspects.getOrDefault(product, List.of());
    }

    /** Adds those that share their space, short of any that is another product's. */
    Set<FileEntity> withRelated(List<FileEntity> representations) {
        Set<FileEntity> found = new LinkedHashSet<>(representations);
        Deque<FileEntity> waiting = new ArrayDeque<>(found);
        while (!waiting.isEmpty()) {
            budget.checkTime();
            for (FileEntity next : related.getOrDefault(waiting.remove(), List.of())) {
                if (!owners.containsKey(next) && found.add(next)) {
                    waiting.add(next);
                }
            }
        }
        return found;
    }
}
