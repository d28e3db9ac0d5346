package org.hsms.representations.formats.read;

import org.hsms.core.model.DrawingOptions;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.ImportedProfile;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.representations.drawing.CurveCount;
import org.hsms.representations.faceting.Faceting;
import org.hsms.representations.formats.BadFile;
import org.hsms.representations.formats.DrawingContext;
import org.hsms.representations.formats.DrawingWarnings;
import org.hsms.representations.formats.Unit;
import org.hsms.representations.formats.dxf.DxfReader;
import org.hsms.representations.formats.svg.SvgReader;

/** Tells a drawing by its content, and reads it as a profile. */
public final class DrawingReader {
    private static final int MOST_BYTES = 64 << 20;

    private DrawingReader() {}

    /** Whether a file that is not compressed is SVG or DXF, or the DWG that is often taken for one. */
    static boolean isDrawing(String start) {
        return SvgReader.begins(start) || DxfReader.begins(start) || isDwg(start);
    }

    private static boolean isDwg(String start) {
        return start.matches("(?s)AC10\\d\\d\\x00.*");
    }

    /** The faceting gives the tolerance, where the options do not. */
    public static ImportedProfile read(byte[] file, DrawingOptions options, Faceting faceting, Budget budget) {
        budget.stage("reading");
        byte[] bytes = PackedStep.unpacked(file, MOST_BYTES, budget);
        if (bytes.length > MOST_BYTES) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT, "the drawing passes the limit of " + MOST_BYTES + " bytes");
        }
        budget.keep((double) bytes.length * Footprint.TEXT_BYTE);
        DrawingContext context = new DrawingContext(
                options.units().map(Unit::named),
                options.layers(),
                options.gap(),
                options.tolerance().orElse(faceting.tolerance() / 2),
                new CurveCount(budget),
                new DrawingWarnings());
        String start = DesignReader.startOf(bytes);
        if (SvgReader.begins(start)) {
            return SvgReader.read(bytes, context);
        } else if (DxfReader.begins(start)) {
            return DxfReader.read(bytes, context);
        }
        throw BadFile.because(
                isDwg(start)
                        ? "this is a DWG file; save it as DXF"
                        : bytes.length == 0 ? "the file is empty" : "the file does not begin as SVG or DXF does");
    }
}
