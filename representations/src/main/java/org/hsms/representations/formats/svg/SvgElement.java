package org.hsms.representations.formats.svg;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.hsms.representations.formats.DrawingWarnings;
import org.jspecify.annotations.Nullable;

/** An element of an SVG file. Two are equal only if they are the same. */
final class SvgElement {
    private final String name;
    private final int line;
    private final Map<String, String> attributes;
    private final @Nullable SvgElement parent;
    private final List<SvgElement> children = new ArrayList<>();

    /** @param name has a prefix only if the element belongs to another vocabulary than SVG */
    SvgElement(String name, int line, Map<String, String> attributes, @Nullable SvgElement parent) {
        this.name = name;
        this.line = line;
        this.attributes = attributes;
        this.parent = parent;
    }

    String name() {
        return name;
    }

    Map<String, String> attributes() {
        return attributes;
    }

    Optional<String> attribute(String key) {
        return Optional.ofNullable(attributes.get(key));
    }

    @Nullable
    SvgElement parent() {
        return parent;
    }

    List<SvgElement> children() {
        return children;
    }

    List<String> classes() {
        return attribute("class").map(all -> List.of(all.strip().split("\\s+"))).orElse(List.of());
    }

    /** What Inkscape, Illustrator and Figma call it. */
    Stream<String> labels() {
        return Stream.of("inkscape:label", "data-name", "id").flatMap(key -> attribute(key).stream());
    }

    String place() {
        return "line " + line + ", <" + name
                + attribute("id").map(id -> " id=" + DrawingWarnings.quoted(id)).orElse("") + ">";
    }
}
