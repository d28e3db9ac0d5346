package org.hsms.representations.formats.step;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.hsms.representations.formats.exchange.ExchangeFile;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;

/** The other files that products name as their documents, in the manner of AP203 or of AP214 and AP242. */
final class OutsideReferences {

    private static final String WITH_DOCUMENTS = "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS";

    /** Other documents, such as data sheets, give a product no shape. */
    private static final Pattern NATIVE_MODEL =
            Pattern.compile("(?is).*\\.(cat(part|product)|model|sld(prt|asm)|(prt|asm)(\\.\\d+)?|par"
                    + "|psm|ipt|iam|jt|x_[tb]|sa[tb]|ige?s)");

    private final ExchangeFile file;
    private final Map<FileEntity, List<FileEntity>> documents = new HashMap<>();
    private final Map<FileEntity, String> addresses = new HashMap<>();
    private boolean isIndexed;

    OutsideReferences(ExchangeFile file) {
        this.file = file;
    }

    static boolean isStep(String name) {
        return name.matches("(?is).*\\.(stp|step|stpz|p21)");
    }

    /** The names of the files, with STEP files first. */
    List<String> of(FileEntity product) {
        index();
        return documents.getOrDefault(product, List.of()).stream()
                .flatMap(document ->
                        Stream.concat(Stream.of(document), documents.getOrDefault(document, List.of()).stream()))
                .flatMap(this::fileName)
                .sorted(Comparator.comparing(name -> !isStep(name)))
                .toList();
    }

    private Stream<String> fileName(FileEntity document) {
        ValueList own = document.attributes("DOCUMENT", 0);
        return Stream.of(addresses.getOrDefault(document, ""), own.text(0), own.text(1))
                .map(String::strip)
                .filter(name -> isStep(name) || NATIVE_MODEL.matcher(name).matches());
    }

    /** Only when a product has no shape, so that a fault among documents stops no file that needs none. */
    private void index() {
        if (isIndexed) {
            return;
        }
        isIndexed = true;
        Map<FileEntity, List<FileEntity>> ofFormation = new HashMap<>();
        for (FileEntity product : file.all(WITH_DOCUMENTS)) {
            List<FileEntity> listed =
                    product.attributes(WITH_DOCUMENTS, 4).list(0).entities();
            listed.forEach(document -> add(product, document));
            ofFormation.put(product.attributes("PRODUCT_DEFINITION", 0).entity(2), listed);
        }
        for (FileEntity link : file.all("APPLIED_DOCUMENT_REFERENCE")) {
            FileEntity document = link.attributes("DOCUMENT_REFERENCE", 0).entity(0);
            link.attributes("APPLIED_DOCUMENT_REFERENCE", 2).list(0).entities().forEach(item -> add(item, document));
        }
        for (FileEntity link : file.all("DOCUMENT_PRODUCT_EQUIVALENCE")) {
            ValueList ends = link.attributes("DOCUMENT_PRODUCT_ASSOCIATION", 0).from(2);
            ofFormation.getOrDefault(ends.entity(1), List.of()).forEach(document -> add(ends.entity(0), document));
        }
        String assignment = "APPLIED_EXTERNAL_IDENTIFICATION_ASSIGNMENT";
        for (FileEntity link : file.all(assignment)) {
            String address = link.attributes("IDENTIFICATION_ASSIGNMENT", 0).text(0);
            link.attributes(assignment, 3).list(0).entities().forEach(document -> addresses.put(document, address));
        }
    }

    private void add(FileEntity subject, FileEntity document) {
        documents.computeIfAbsent(subject, unused -> new ArrayList<>()).add(document);
    }
}
