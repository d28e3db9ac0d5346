package org.hsms.journal.codec;

import com.esotericsoftware.kryo.KryoException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.SurfaceNumbers;

/** Facets with their true sides, as bytes. */
final class CurvedBodyCodec {
    private CurvedBodyCodec() {}

    static void write(Writer out, CurvedBody body) {
        out.list(body.points(), EulerCodec::point)
                .list(body.facets(), CurvedBodyCodec::writeFacet)
                .list(body.sides(), CurvedBodyCodec::writeSide);
    }

    static CurvedBody read(Reader in) {
        return new CurvedBody(
                in.list(EulerCodec::point), in.list(CurvedBodyCodec::readFacet), in.list(CurvedBodyCodec::readSide));
    }

    private static void writeFacet(Writer out, CurvedBody.Facet facet) {
        out.number(facet.side()).flag(facet.mayTouch()).list(facet.edges(), (to, end) -> to.number(end));
    }

    private static CurvedBody.Facet readFacet(Reader in) {
        return new CurvedBody.Facet(in.small(), in.flag(), new IntArrayList(in.list(Reader::small)));
    }

    private static void writeSide(Writer out, Side side) {
        out.text(side.name())
                .longs(Arrays.stream(SurfaceNumbers.of(side.surface()))
                        .mapToLong(Double::doubleToLongBits)
                        .toArray())
                .real(side.deviation());
        Side whole = side.whole();
        out.flag(whole != null);
        if (whole != null) {
            writeSide(out, whole);
        }
    }

    private static Side readSide(Reader in) {
        String name = in.text();
        double[] numbers =
                Arrays.stream(in.longs()).mapToDouble(Double::longBitsToDouble).toArray();
        try {
            return new Side(name, SurfaceNumbers.read(numbers), in.real(), in.flag() ? readSide(in) : null);
        } catch (IllegalArgumentException wrong) {
            throw new KryoException(wrong.getMessage(), wrong);
        }
    }
}
