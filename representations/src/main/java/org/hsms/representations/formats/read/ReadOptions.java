package org.hsms.representations.formats.read;

import java.util.function.Function;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.openscad.RoundFrom;

/**
 * How to read a file.
 *
 * @param unit of a mesh that does not name its own
 * @param repair whether small holes in a mesh are closed
 * @param round which circles of a {@code .csg} file are truly round
 * @param faceting of the lofts and sweeps of a JSON file, which are derived as it is read
 * @param mostBytes the most that a zip file may unpack to
 * @param imports gives the bytes of a file that this one imports, by its name
 * @param drawing what is made of an SVG or DXF file
 */
public record ReadOptions(
        Unit unit,
        boolean repair,
        RoundFrom round,
        Faceting faceting,
        long mostBytes,
        Function<String, byte[]> imports,
        DrawingSolid drawing) {

    /** A drawing is refused. */
    public ReadOptions(
            Unit unit,
            boolean repair,
            RoundFrom round,
            Faceting faceting,
            long mostBytes,
            Function<String, byte[]> imports) {
        this(unit, repair, round, faceting, mostBytes, imports, DrawingSolid.NONE);
    }
    /** Circles stay the polygons that the file makes of them, and the tolerance is the default. */
    public ReadOptions(Unit unit, boolean repair, long mostBytes, Function<String, byte[]> imports) {
        this(unit, repair, RoundFrom.NEVER, new Faceting(Faceting.DEFAULT_TOLERANCE), mostBytes, imports);
    }
}
