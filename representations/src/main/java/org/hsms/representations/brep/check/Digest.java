package org.hsms.representations.brep.check;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.IntFunction;
import org.hsms.core.check.Sha256;
import org.hsms.core.exact.Vec4;
import org.hsms.core.run.Budget;
import org.hsms.core.run.Footprint;
import org.hsms.core.run.Forks;
import org.hsms.representations.brep.Boundary;
import org.hsms.representations.brep.sew.Sewing;
import org.hsms.representations.index.Ranking;

/** A SHA-256 of a filtered boundary that depends only on the points that it bounds. */
public final class Digest {
    private Digest() {}

    /** Hashes the exact vertices in the order of space, then the sorted hashes of the faces. */
    public static String of(Boundary given, Budget budget) {
        budget.stage("hashing");
        budget.reserve((double) given.points().size() * Footprint.READ_FACE);
        Boundary boundary = given.hasSplits() ? Sewing.filtered(given, budget) : given;
        Ranking ranking = new Ranking(boundary.points(), budget::checkTime);
        MessageDigest all = Sha256.start();
        IntFunction<byte[]> hashVertex =
                rank -> hash(ranking.point(rank).exact().reduced(), budget).digest();
        Forks.map(ranking.size(), hashVertex, budget).forEach(all::update);
        Forks.map(boundary.faceCount(), face -> hashFace(boundary, face, ranking, budget), budget).stream()
                .sorted(Arrays::compare)
                .toList()
                .forEach(all::update);
        return HexFormat.of().formatHex(all.digest());
    }

    private static byte[] hashFace(Boundary boundary, int face, Ranking ranking, Budget budget) {
        long[] edges = Arrays.stream(boundary.halvesOf(face))
                .mapToLong(half -> Ranking.pair(ranking.rank(boundary.from(half)), ranking.rank(boundary.to(half))))
                .sorted()
                .toArray();
        ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * edges.length);
        bytes.asLongBuffer().put(edges);
        return hash(boundary.plane(face).exact(), budget).digest(bytes.array());
    }

    private static MessageDigest hash(Vec4 value, Budget budget) {
        budget.checkTime();
        MessageDigest digest = Sha256.start();
        for (BigInteger number : List.of(value.x(), value.y(), value.z(), value.w())) {
            byte[] bytes = number.toByteArray();
            digest.update(
                    ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
            digest.update(bytes);
        }
        return digest;
    }
}
