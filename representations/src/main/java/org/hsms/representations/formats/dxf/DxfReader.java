package org.hsms.representations.formats.dxf;

import static org.hsms.representations.formats.DrawingWarnings.quoted;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import org.hsms.core.model.ImportedProfile;
import org.hsms.representations.approx.V3;
import org.hsms.representations.drawing.Pen;
import org.hsms.representations.drawing.PlaneMap;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.CutLines;
import org.hsms.representations.formats.DrawingContext;

/** Reads the curves of a DXF file's model space as a profile, seen from above. */
public final class DxfReader {
    private static final Pattern START =
            Pattern.compile("(?i)\\s*+(999[ \\t]*+\\n{1,2}.*+\\n\\s*+){0,200}0++[ \\t]*+\\n\\s*+SECTION\\b");
    private static final Set<String> TEXT = Set.of("TEXT", "MTEXT", "ATTRIB", "ATTDEF");

    /** The millimetres in each unit of $INSUNITS, up to the decimetre. 0 names no unit. */
    private static final double[] UNITS = {
        1, 25.4, 304.8, 1_609_344, 1, 10, 1000, 1e6, 25.4e-6, 0.0254, 914.4, 1e-7, 1e-6, 1e-3, 100
    };

    /** An extrusion direction within this angle of the z axis lies along it. */
    private static final double UPRIGHT = 1e-6;

    /** Heights within this many units are one. */
    private static final double LEVEL = 1e-6;

    private static final int FROZEN = 1;
    private static final int EXTERNAL = 4;

    private final DxfFile file;
    private final DrawingContext context;
    private final CutLines lines;

    /** The blocks that are being drawn, one within the other. */
    private final Set<DxfEntity> open = Collections.newSetFromMap(new IdentityHashMap<>());

    private OptionalDouble level = OptionalDouble.empty();

    /** What the entities of a block take from its insert. The layer is that of those on layer 0. */
    private record Site(PlaneMap map, String layer, String lineType, boolean isChosen) {}

    private DxfReader(DxfFile file, DrawingContext context) {
        this.file = file;
        this.context = context;
        lines = new CutLines(context);
    }

    /** By its first bytes as text, with line feeds for line ends. */
    public static boolean begins(String start) {
        return start.startsWith(DxfGroups.BINARY_TITLE) || START.matcher(start).lookingAt();
    }

    public static ImportedProfile read(byte[] bytes, DrawingContext context) {
        DxfReader reader = new DxfReader(new DxfFile(bytes, context.budget()), context);
        context.checkLayers(reader.file.usedLayers());
        if (reader.file.entities().isEmpty()) {
            throw BadFile.because("the drawing is empty: nothing is in its ENTITIES section");
        }
        double scale = context.millimetresPerUnit().orElseGet(reader::ownUnit);
        Site world =
                new Site(PlaneMap.scale(scale, scale), "0", "", context.layers().isEmpty());
        reader.file.entities().forEach(entity -> reader.visit(entity, world));
        return reader.lines.profile();
    }

    /** Programs write metres or feet there by default, whatever was drawn, so such a unit is pointed out. */
    private double ownUnit() {
        String given = file.variable("$INSUNITS").orElse("0");
        int code = given.matches("\\+?\\d{1,2}") ? Integer.parseInt(given) : UNITS.length;
        if (code >= UNITS.length) {
            throw BadFile.because("the unit $INSUNITS " + quoted(given) + " is not supported; give `units`");
        } else if (code == 0 && file.variable("$MEASUREMENT").orElse("").equals("0")) {
            context.warnings().add("the file names no unit, and is read in millimetres; `units` may say in", "");
        } else if (UNITS[code] != 1 && code != 1) {
            String size = BigDecimal.valueOf(UNITS[code]).stripTrailingZeros().toPlainString();
            context.warnings().add("one unit is " + size + " mm, as the file says; `units` may say otherwise", "");
        }
        return UNITS[code];
    }

    private void visit(DxfEntity entity, Site outer) {
        context.count().visit();
        String ownLayer = file.name(entity, DxfEntity.LAYER, "0");
        String layer = ownLayer.equals("0") ? outer.layer : ownLayer;
        Site site =
                new Site(outer.map, layer, lineType(entity, layer, outer), outer.isChosen || context.isChosen(layer));
        boolean isInsert = entity.type().equals("INSERT");
        if (!site.isChosen && !isInsert) {
            return;
        }
        Optional<String> omission = omission(entity, site);
        if (omission.isPresent()) {
            warn(site, omission.get(), entity);
            return;
        }
        // By the arbitrary axis algorithm, an entity that is seen from below has its x the other way.
        boolean isMirrored = DxfCurves.hasOwnAxes(entity) && entity.normal().z() < 0;
        PlaneMap map = PlaneMap.scale(isMirrored ? -1 : 1, 1).then(site.map);
        if (isInsert) {
            insert(entity, new Site(map, layer, site.lineType, site.isChosen));
        } else {
            checkLevel(entity, site, isMirrored);
            draw(entity, site, context.pen(map));
        }
    }

    private void warn(Site site, String reason, DxfEntity entity) {
        if (site.isChosen) {
            context.warnings().add(reason, place(entity, site));
        }
    }

    private static String place(DxfEntity entity, Site site) {
        return entity.place() + (site.layer.equals("0") ? "" : " on " + quoted(site.layer));
    }

    private String lineType(DxfEntity entity, String layer, Site outer) {
        String own = file.name(entity, DxfEntity.LINE_TYPE, "BYLAYER");
        return own.equalsIgnoreCase("BYLAYER")
                ? file.layer(layer)
                        .map(entry -> file.name(entry, DxfEntity.LINE_TYPE, ""))
                        .orElse("")
                : own.equalsIgnoreCase("BYBLOCK") ? outer.lineType : own;
    }

    /** Why an entity is left out, if it is. A layer that is chosen by name is read however it is shown. */
    private Optional<String> omission(DxfEntity entity, Site site) {
        boolean isCurve = DxfCurves.TYPES.contains(entity.type()) && !DxfCurves.isMesh(entity);
        boolean isNamed = context.isChosen(site.layer);
        // An insert on a layer that is merely off still shows what lies on other layers.
        boolean isHidden = site.layer.equalsIgnoreCase("Defpoints")
                || file.layer(site.layer)
                        .filter(entry -> entry.hasFlag(FROZEN) || (isCurve && entry.number(62, 0) < 0))
                        .isPresent();
        if (entity.number(67, 0) == 1 && open.isEmpty()) {
            return Optional.of("what is in paper space is left out");
        } else if (entity.number(60, 0) == 1 || (isHidden && !isNamed)) {
            return Optional.of("what is hidden is left out");
        } else if (TEXT.contains(entity.type())) {
            return Optional.of("text is left out; explode it into curves first, or use a `text` profile");
        } else if (!isCurve && !entity.type().equals("INSERT")) {
            return Optional.of("what is no line or curve is left out");
        } else if (isCurve && !isNamed && file.isDashed(site.lineType)) {
            return Optional.of("a dashed line is left out, unless `layers` names its layer");
        }
        return DxfCurves.hasOwnAxes(entity)
                        && entity.normal().cross(V3.along(2)).length() > UPRIGHT
                ? Optional.of("what is tilted out of the plane of x and y is left out")
                : Optional.empty();
    }

    private void checkLevel(DxfEntity entity, Site site, boolean isMirrored) {
        double[] heights =
                DxfCurves.heights(entity).map(z -> isMirrored ? -z : z).toArray();
        for (double z : heights.length == 0 ? new double[1] : heights) {
            level = level.isPresent() ? level : OptionalDouble.of(z);
            if (Math.abs(z - level.getAsDouble()) > LEVEL) {
                warn(site, "the drawing is not flat, and is seen from above", entity);
                return;
            }
        }
    }

    private void draw(DxfEntity entity, Site site, Pen pen) {
        new DxfCurves(entity, pen).draw();
        if (pen.paths().isEmpty()) {
            warn(site, "a curve of no size is left out", entity);
        } else if (DxfCurves.isWide(entity)) {
            warn(site, "a polyline is read without its width", entity);
        }
        lines.add(pen.paths(), place(entity, site));
    }

    /** The rows and columns of an array run along the insert's turned axes, and are not scaled. */
    private void insert(DxfEntity insert, Site site) {
        String name = file.name(insert, DxfEntity.NAME, "");
        Optional<DxfEntity> found = file.block(name).filter(block -> !block.hasFlag(EXTERNAL));
        if (found.isEmpty()) {
            warn(site, "the block " + quoted(name) + " is not in this file, and is left out", insert);
            return;
        }
        DxfEntity block = found.get();
        if (!open.add(block)) {
            throw insert.invalid("the block " + quoted(name) + " holds itself");
        }
        context.checkNesting(open.size());
        V3 base = block.point(DxfEntity.POINT);
        V3 at = insert.point(DxfEntity.POINT);
        PlaneMap scaled =
                PlaneMap.shift(-base.x(), -base.y()).then(PlaneMap.scale(insert.number(41, 1), insert.number(42, 1)));
        PlaneMap placed = PlaneMap.turn(insert.number(50, 0))
                .then(PlaneMap.shift(at.x(), at.y()))
                .then(site.map);
        V3 step = new V3(insert.number(44, 0), insert.number(45, 0), 0);
        long columns = (long) Math.max(1, insert.number(70, 1));
        double copies = columns * Math.max(1, insert.number(71, 1));
        for (long i = 0; i < copies; i++) {
            context.count().visit();
            long row = i / columns;
            PlaneMap map = scaled.then(PlaneMap.shift(step.x() * (i % columns), step.y() * row))
                    .then(placed);
            block.parts().forEach(entity -> visit(entity, new Site(map, site.layer, site.lineType, site.isChosen)));
        }
        open.remove(block);
        insert.parts().forEach(attribute -> visit(attribute, site));
    }
}
