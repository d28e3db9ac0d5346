package org.hsms.representations.formats.mesh;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamReader;
import org.hsms.core.exact.Affine;
import org.hsms.core.model.Combiner;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Placement;
import org.hsms.core.model.Shape;
import org.hsms.core.model.Step;
import org.hsms.core.run.Budget;
import org.hsms.representations.approx.V3;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.Unit;
import org.jspecify.annotations.Nullable;

/** 3MF: the union of the build's items, with their components, also from other parts of the package. */
public final class ThreeMfReader {
    public static final String CORE = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";
    private static final String PRODUCTION = "http://schemas.microsoft.com/3dmanufacturing/production/2015/06";
    private static final Pattern HARMLESS = Pattern.compile(".*/(production|material|trianglesets)/.*");

    private final ZipPackage zip;
    private final MeshRepair repair;
    private final Budget budget;
    private final Map<String, Part> parts = new HashMap<>();

    private record Reference(String part, String object, List<BigDecimal> transform) {}

    private record Built(Shape shape, double triangles) {}

    /** An object has triangles or components. */
    private static final class ModelObject {
        private final TriangleSoup soup;
        private final IntArrayList vertices = new IntArrayList();
        private final List<Reference> references = new ArrayList<>();
        private final String type;
        private @Nullable Built built;

        ModelObject(String type, Budget budget) {
            this.type = type;
            soup = new TriangleSoup(false, budget);
        }
    }

    private final class Part {
        private final String name;
        private final Map<String, ModelObject> objects = new HashMap<>();
        private final List<Reference> items = new ArrayList<>();
        private ModelObject last = new ModelObject("", budget);
        private Unit unit = Unit.MM;

        Part(String name) {
            this.name = name;
        }

        void visit(XMLStreamReader at) {
            switch (CORE.equals(at.getNamespaceURI()) || at.getNamespaceURI() == null ? at.getLocalName() : "") {
                case "model" -> {
                    unit = Unit.named(optional(at, "unit").orElse("mm"));
                    optional(at, "requiredextensions").stream()
                            .flatMap(all -> Stream.of(all.strip().split("\\s+")))
                            .filter(prefix -> !prefix.isEmpty())
                            .map(prefix -> Objects.requireNonNullElse(at.getNamespaceURI(prefix), prefix))
                            .filter(HARMLESS.asMatchPredicate().negate())
                            .forEach(unknown -> {
                                throw BadFile.because("it needs the extension " + unknown + ", which is not read");
                            });
                }
                case "object" -> {
                    last = new ModelObject(optional(at, "type").orElse("model"), budget);
                    objects.put(required(at, "id"), last);
                }
                case "vertex" ->
                    last.vertices.add(last.soup.vertex(new V3(number(at, "x"), number(at, "y"), number(at, "z"))));
                case "triangle" -> last.soup.add(IntList.of(corner(at, "v1"), corner(at, "v2"), corner(at, "v3")));
                case "component" -> last.references.add(reference(at));
                case "item" -> items.add(reference(at));
                default -> {}
            }
        }

        private int corner(XMLStreamReader at, String attribute) {
            int index = WordReader.whole(required(at, attribute), BadFile::because);
            if (index < 0 || index >= last.vertices.size()) {
                throw BadFile.because("a triangle has the vertex " + index + ", and there are " + last.vertices.size());
            }
            return last.vertices.getInt(index);
        }

        /** The file's matrix takes row vectors, and has its shift last. */
        private Reference reference(XMLStreamReader at) {
            List<BigDecimal> given = Stream.of(optional(at, "transform")
                            .orElse("1 0 0 0 1 0 0 0 1 0 0 0")
                            .split("\\s+"))
                    .map(word -> BigDecimal.valueOf(WordReader.number(word, BadFile::because)))
                    .toList();
            if (given.size() != 12) {
                throw BadFile.because("a transform needs 12 numbers");
            }
            return new Reference(
                    Objects.requireNonNullElse(at.getAttributeValue(PRODUCTION, "path"), name),
                    required(at, "objectid"),
                    IntStream.range(0, 12)
                            .mapToObj(i -> i % 4 == 3
                                    ? unit.inMillimetres(given.get(9 + i / 4))
                                    : given.get(3 * (i % 4) + i / 4))
                            .toList());
        }
    }

    private ThreeMfReader(ZipPackage zip, MeshRepair repair, Budget budget) {
        this.zip = zip;
        this.repair = repair;
        this.budget = budget;
    }

    public static Shape read(byte[] bytes, long mostBytes, MeshRepair repair, Budget budget) {
        try (ZipPackage zip = new ZipPackage(bytes, mostBytes)) {
            List<String> roots = new ArrayList<>();
            zip.read(
                    "_rels/.rels",
                    at -> optional(at, "Type")
                            .filter(type -> type.endsWith("/3dmodel"))
                            .ifPresent(type -> roots.add(required(at, "Target"))));
            if (roots.isEmpty()) {
                throw BadFile.because("_rels/.rels names no 3D model");
            }
            ThreeMfReader reader = new ThreeMfReader(zip, repair, budget);
            return reader.union(reader.part(roots.get(0)).items, 1).shape;
        } catch (IOException | IllegalArgumentException damaged) {
            throw BadFile.because("the zip file is damaged or cut short: " + damaged.getMessage());
        }
    }

    private Part part(String name) throws IOException {
        Part part = parts.get(ZipPackage.plain(name));
        if (part == null) {
            part = new Part(name);
            zip.read(name, part::visit);
            parts.put(ZipPackage.plain(name), part);
        }
        return part;
    }

    private Built union(List<Reference> references, int depth) throws IOException {
        if (depth > budget.limits().nesting() / 2) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT, "components hold themselves, or nest deeper than the limit");
        }
        List<Shape> shapes = new ArrayList<>();
        double triangles = 0;
        for (Reference reference : references) {
            Part part = part(reference.part);
            ModelObject used = part.objects.get(reference.object);
            if (used == null) {
                throw BadFile.because(reference.part + " has no object " + WordReader.quoted(reference.object));
            } else if (used.type.equals("support")
                    || Affine.of(new Step.Matrix(reference.transform).entries()).handedness() == 0) {
                repair.warn().accept("object " + reference.object + " is a support or is flattened, and is left out");
                continue;
            }
            if (used.built == null) {
                used.built = used.references.isEmpty()
                        ? mesh(reference, used.soup, part.unit)
                        : union(used.references, depth + 1);
            }
            triangles += used.built.triangles;
            budget.checkFaces(triangles);
            Step.Matrix step = new Step.Matrix(reference.transform);
            shapes.add(
                    step.entries().equals(Placement.IDENTITY.entries())
                            ? used.built.shape
                            : used.built.shape.place(step));
        }
        if (shapes.isEmpty()) {
            throw BadFile.because("the build holds no solid");
        }
        return new Built(shapes.size() == 1 ? shapes.get(0) : new Shape.Combined(Combiner.UNION, shapes), triangles);
    }

    private Built mesh(Reference reference, TriangleSoup soup, Unit unit) {
        try {
            return new Built(repair.close(soup, unit), soup.size());
        } catch (HsmsException refusal) {
            throw new HsmsException(refusal.kind(), "object " + reference.object + ": " + refusal.reason());
        }
    }

    /** Attributes of other namespaces may have the same name. */
    private static Optional<String> optional(XMLStreamReader at, String attribute) {
        return Optional.ofNullable(at.getAttributeValue("", attribute)).map(String::strip);
    }

    private static String required(XMLStreamReader at, String attribute) {
        return optional(at, attribute).orElseThrow(() -> BadFile.because(at.getLocalName() + " has no " + attribute));
    }

    private static double number(XMLStreamReader at, String attribute) {
        return WordReader.number(required(at, attribute), BadFile::because);
    }
}
