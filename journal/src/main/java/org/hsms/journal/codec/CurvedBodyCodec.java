package org.hsms.journal.codec;

import com.esotericsoftware.kryo.KryoException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hsms.representations.faceting.CurvedBody;
import org.hsms.representations.index.Numbering;
import org.hsms.representations.surface.Side;
import org.hsms.representations.surface.StoredEdge;
import org.hsms.representations.surface.SurfaceNumbers;

/** Facets with their true sides, as bytes. */
final class CurvedBodyCodec {
    private CurvedBodyCodec() {}

    static void write(Writer out, CurvedBody body) {
        Numbering<StoredEdge> edges = new Numbering<>();
        body.sides().forEach(side -> side.edges().forEach(edges::of));
        out.list(edges.items(), (to, edge) -> writeNumbers(to, SurfaceNumbers.ofEdge(edge)))
                .list(body.points(), EulerCodec::point)
                .list(body.facets(), CurvedBodyCodec::writeFacet)
                .list(body.sides(), (to, side) -> writeSide(to, side, edges));
    }

    static CurvedBody read(Reader in) {
        List<StoredEdge> edges = in.list(from -> readNumbers(from, SurfaceNumbers::readEdge));
        return new CurvedBody(
                in.list(EulerCodec::point),
                in.list(CurvedBodyCodec::readFacet),
                in.list(from -> readSide(from, edges)));
    }

    private static void writeFacet(Writer out, CurvedBody.Facet facet) {
        out.number(facet.side()).flag(facet.mayTouch()).list(facet.edges(), (to, end) -> to.number(end));
    }

    private static CurvedBody.Facet readFacet(Reader in) {
        return new CurvedBody.Facet(in.small(), in.flag(), new IntArrayList(in.list(Reader::small)));
    }

    private static void writeSide(Writer out, Side side, Numbering<StoredEdge> edges) {
        writeNumbers(out.text(side.name()), SurfaceNumbers.of(side.surface()));
        Side whole = side.whole();
        out.real(side.deviation()).flag(whole != null);
        if (whole != null) {
            writeSide(out, whole, edges);
        }
        out.list(side.edges(), (to, edge) -> to.number(edges.of(edge)));
    }

    private static Side readSide(Reader in, List<StoredEdge> edges) {
        return new Side(
                in.text(),
                readNumbers(in, SurfaceNumbers::read),
                in.real(),
                in.flag() ? readSide(in, edges) : null,
                in.list(from -> readEdge(from, edges)));
    }

    private static StoredEdge readEdge(Reader in, List<StoredEdge> edges) {
        int index = in.small();
        if (index < 0 || index >= edges.size()) {
            throw new KryoException("a side names an edge that its body does not have");
        }
        return edges.get(index);
    }

    private static void writeNumbers(Writer out, double[] numbers) {
        out.longs(Arrays.stream(numbers).mapToLong(Double::doubleToLongBits).toArray());
    }

    private static <T> T readNumbers(Reader in, Function<double[], T> meaning) {
        try {
            return meaning.apply(Arrays.stream(in.longs())
                    .mapToDouble(Double::longBitsToDouble)
                    .toArray());
        } catch (IllegalArgumentException wrong) {
            throw new KryoException(wrong.getMessage(), wrong);
        }
    }
}
