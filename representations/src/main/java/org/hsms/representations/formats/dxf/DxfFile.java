package org.hsms.representations.formats.dxf;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hsms.core.run.Budget;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.dxf.DxfGroups.Group;

/** The sections of a DXF file that bear on its outlines. */
final class DxfFile {
    private static final Set<String> READ = Set.of("HEADER", "TABLES", "BLOCKS", "ENTITIES");
    private static final Set<String> PARTS = Set.of("VERTEX", "ATTRIB");
    private static final Pattern ESCAPE = Pattern.compile("\\\\U\\+(\\p{XDigit}{4})");
    private static final int VARIABLE = 9;

    private final DxfGroups groups;
    private final Budget budget;
    private final Map<String, String> header = new HashMap<>();
    private final Map<String, DxfEntity> layers = new HashMap<>();
    private final Set<String> dashedTypes = new HashSet<>();
    private final Map<String, DxfEntity> blocks = new HashMap<>();
    private final List<DxfEntity> entities = new ArrayList<>();
    private final Map<String, String> names = new HashMap<>();
    private final Set<String> usedLayers = new LinkedHashSet<>();
    private Optional<Group> next;

    DxfFile(byte[] bytes, Budget budget) {
        this.budget = budget;
        groups = new DxfGroups(bytes);
        next = groups.next();
        boolean hasEntities = false;
        while (next.isPresent() && !next.get().value().equalsIgnoreCase("EOF")) {
            DxfEntity start = entity();
            if (start.type().equals("SECTION")) {
                String section = start.text(DxfEntity.NAME).orElse("").toUpperCase(Locale.ROOT);
                hasEntities |= section.equals("ENTITIES");
                read(section, start);
            }
        }
        if (!hasEntities) {
            throw BadFile.because("the file has no ENTITIES section; it may be cut short");
        }
    }

    List<DxfEntity> entities() {
        return entities;
    }

    /** The layers that anything is drawn on. */
    Set<String> usedLayers() {
        return usedLayers;
    }

    Optional<String> variable(String name) {
        return Optional.ofNullable(header.get(name));
    }

    Optional<DxfEntity> layer(String name) {
        return Optional.ofNullable(layers.get(key(name)));
    }

    /** Its parts are the entities that it holds. */
    Optional<DxfEntity> block(String name) {
        return Optional.ofNullable(blocks.get(key(name)));
    }

    boolean isDashed(String lineType) {
        return dashedTypes.contains(key(lineType));
    }

    private static String key(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    /** A name in an entity, decoded. */
    String name(DxfEntity entity, int code, String otherwise) {
        return entity.text(code)
                .map(raw -> names.computeIfAbsent(raw, this::decoded))
                .orElse(otherwise);
    }

    /** Files are in UTF-8 from AutoCAD 2007 on, and before that in a code page, with escapes for what it lacks. */
    private String decoded(String raw) {
        byte[] bytes = raw.getBytes(StandardCharsets.ISO_8859_1);
        String text = new String(bytes, StandardCharsets.UTF_8);
        String page = key(variable("$DWGCODEPAGE").orElse(""))
                .replaceFirst("^ANSI_(9..)$", "MS$1")
                .replaceFirst("^(ANSI_|DOS)", "Cp");
        if (text.indexOf('\uFFFD') >= 0) {
            boolean isKnown = page.matches("\\w[-\\w]*+") && Charset.isSupported(page);
            text = new String(bytes, Charset.forName(isKnown ? page : "windows-1252"));
        }
        return ESCAPE.matcher(text)
                .replaceAll(
                        found -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
    }

    private DxfEntity entity() {
        Group first = next.orElseThrow();
        List<Group> own = new ArrayList<>();
        for (next = groups.next(); next.isPresent() && next.get().code() != 0; next = groups.next()) {
            budget.checkTime(own.size());
            own.add(next.get());
        }
        budget.checkTime();
        return new DxfEntity(key(first.value()), groups.counted(), first.at(), own, new ArrayList<>());
    }

    private void read(String section, DxfEntity start) {
        for (int i = 1; i < start.groups().size(); i++) {
            if (start.groups().get(i - 1).code() == VARIABLE) {
                header.put(
                        key(start.groups().get(i - 1).value()),
                        start.groups().get(i).value());
            }
        }
        List<DxfEntity> holder = section.equals("ENTITIES") ? entities : new ArrayList<>();
        while (next.isPresent()) {
            DxfEntity entity = entity();
            if (entity.type().equals("ENDSEC")) {
                return;
            } else if (section.equals("TABLES")) {
                addEntry(entity);
            } else if (section.equals("BLOCKS") && entity.type().equals("BLOCK")) {
                blocks.put(key(name(entity, DxfEntity.NAME, "")), entity);
                holder = entity.parts();
            } else if (READ.contains(section)) {
                add(entity, holder);
            }
        }
        if (READ.contains(section)) {
            throw start.invalid("the file is cut short within " + section);
        }
    }

    private void addEntry(DxfEntity entry) {
        if (entry.type().equals("LAYER")) {
            layers.put(key(name(entry, DxfEntity.NAME, "")), entry);
        } else if (entry.type().equals("LTYPE") && entry.all(49).anyMatch(dash -> entry.numberOf(dash) < 0)) {
            dashedTypes.add(key(name(entry, DxfEntity.NAME, "")));
        }
    }

    private void add(DxfEntity entity, List<DxfEntity> holder) {
        if (PARTS.contains(entity.type()) && !holder.isEmpty()) {
            holder.get(holder.size() - 1).parts().add(entity);
        } else if (!entity.type().equals("SEQEND") && !entity.type().equals("ENDBLK")) {
            holder.add(entity);
            usedLayers.add(name(entity, DxfEntity.LAYER, "0"));
        }
    }
}
