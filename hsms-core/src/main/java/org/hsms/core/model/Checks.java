package org.hsms.core.model;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What the records' own checks share. */
final class Checks {
    private Checks() {}

    static void require(boolean condition, String path, String reason) {
        if (!condition) {
            throw HsmsException.invalid(path, reason);
        }
    }

    static void polygons(List<List<Integer>> faces, int points) {
        IntStream.range(0, faces.size())
                .filter(f -> faces.get(f).size() < 3)
                .findFirst()
                .ifPresent(f -> {
                    throw HsmsException.invalid("/faces/" + f, "a face needs at least 3 points");
                });
        indexes(faces, points);
    }

    static void indexes(List<List<Integer>> faces, int points) {
        for (int f = 0; f < faces.size(); f++) {
            List<Integer> face = faces.get(f);
            for (int k = 0; k < face.size(); k++) {
                if (face.get(k) < 0 || face.get(k) >= points) {
                    throw HsmsException.invalid("/faces/" + f + "/" + k, "there is no such point");
                }
            }
        }
    }

    static void triangles(List<List<Integer>> faces, int points) {
        for (int f = 0; f < faces.size(); f++) {
            List<Integer> face = faces.get(f);
            if (face.size() != 3 || Collections.min(face) < 0 || Collections.max(face) >= points) {
                throw HsmsException.invalid("/faces/" + f, "must be the indexes of three points");
            }
        }
    }

    static boolean ascend(List<BigDecimal> values) {
        return IntStream.range(1, values.size()).allMatch(k -> values.get(k).compareTo(values.get(k - 1)) > 0);
    }
}
