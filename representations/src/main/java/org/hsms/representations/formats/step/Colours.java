package org.hsms.representations.formats.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hsms.core.model.HsmsException;
import org.hsms.core.run.Budget;
import org.hsms.representations.formats.exchange.ExchangeFile;
import org.hsms.representations.formats.exchange.FileEntity;
import org.hsms.representations.formats.exchange.ValueList;

/** The colours of surfaces that a file's styled items give to solids, shells, faces and representations. */
final class Colours {

    private static final Map<String, String> PREDEFINED = Map.of(
            "black", "#000000", "red", "#ff0000", "green", "#00ff00", "blue", "#0000ff", "yellow", "#ffff00", "magenta",
            "#ff00ff", "cyan", "#00ffff", "white", "#ffffff");

    /** The steps from a style to its colour: for each type, the attribute that leads on. */
    private static final Map<String, Integer> ONWARD = Map.of(
            "PRESENTATION_STYLE_ASSIGNMENT", 0,
            "PRESENTATION_STYLE_BY_CONTEXT", 0,
            "SURFACE_STYLE_USAGE", 1,
            "SURFACE_SIDE_STYLE", 1,
            "SURFACE_STYLE_FILL_AREA", 0,
            "FILL_AREA_STYLE", 1,
            "FILL_AREA_STYLE_COLOUR", 1,
            "SURFACE_STYLE_RENDERING", 1,
            "SURFACE_STYLE_RENDERING_WITH_PROPERTIES", 1);

    private static final String OF_AN_OCCURRENCE = "CONTEXT_DEPENDENT_OVER_RIDING_STYLED_ITEM";

    private final Set<FileEntity> ofOccurrences = new LinkedHashSet<>();
    private final Map<FileEntity, String> ofItem = new HashMap<>();
    private final Map<FileEntity, Optional<String>> ofStyle = new HashMap<>();

    /** A style that cannot be read costs only its colour. */
    Colours(ExchangeFile file, Consumer<String> warn, Budget budget) {
        List<String> faults = new ArrayList<>();
        for (String type : List.of("STYLED_ITEM", "OVER_RIDING_STYLED_ITEM")) {
            for (FileEntity styled : file.all(type)) {
                budget.checkTime();
                try {
                    ValueList own = styled.attributes("STYLED_ITEM", 1);
                    if (own.isEntity(1)) {
                        among(own, 0, 0).ifPresent(colour -> assign(styled, own, colour));
                    }
                } catch (HsmsException fault) {
                    faults.add(fault.reason());
                }
            }
        }
        ofOccurrences.addAll(file.all(OF_AN_OCCURRENCE));
        Contents.warnOf(ofOccurrences, "colours that single occurrences have in place of their part's", warn);
        if (!faults.isEmpty()) {
            warn.accept("colours that cannot be read were left out, " + faults.size() + " in all: " + faults.get(0));
        }
    }

    /** A part has one colour wherever it stands, so that of one occurrence serves only if it has no other. */
    private void assign(FileEntity styled, ValueList own, String colour) {
        if (!styled.is(OF_AN_OCCURRENCE)
                && own.list(0).entities().stream().noneMatch(style -> style.is("PRESENTATION_STYLE_BY_CONTEXT"))) {
            ofItem.put(own.entity(1), colour);
        } else if (!ofItem.computeIfAbsent(own.entity(1), unused -> colour).equals(colour)) {
            ofOccurrences.add(styled);
        }
    }

    Optional<String> of(FileEntity item) {
        return Optional.ofNullable(ofItem.get(item));
    }

    /** The first colour that an attribute leads to, be it a style or a list of them. */
    private Optional<String> among(ValueList values, int index, int depth) {
        if (values.isList(index)) {
            ValueList list = values.list(index);
            return IntStream.range(0, list.size())
                    .mapToObj(i -> among(list, i, depth))
                    .flatMap(Optional::stream)
                    .findFirst();
        } else if (!values.isEntity(index)) {
            return Optional.empty();
        }
        FileEntity style = values.entity(index);
        Optional<String> colour = ofStyle.get(style);
        if (colour == null) {
            colour = read(style, StepLimits.deeper(style, depth));
            ofStyle.put(style, colour);
        }
        return colour;
    }

    private Optional<String> read(FileEntity style, int depth) {
        if (style.is("COLOUR_RGB")) {
            ValueList rgb = style.attributes("COLOUR_RGB", 1);
            byte[] levels = {level(rgb.number(0)), level(rgb.number(1)), level(rgb.number(2))};
            return Optional.of("#" + HexFormat.of().formatHex(levels));
        } else if (style.is("DRAUGHTING_PRE_DEFINED_COLOUR")) {
            String name = style.attributes("PRE_DEFINED_ITEM", 0).text(0);
            return Optional.ofNullable(PREDEFINED.get(name.toLowerCase(Locale.ROOT)));
        }
        String type = style.types().get(0);
        Integer onward = ONWARD.get(type);
        return onward == null ? Optional.empty() : among(style.attributes(type, 0), onward, depth);
    }

    private static byte level(double share) {
        return (byte) Math.round(255 * Math.max(0, Math.min(1, share)));
    }
}
