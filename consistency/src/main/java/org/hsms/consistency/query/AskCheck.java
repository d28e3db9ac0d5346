package org.hsms.consistency.query;

import java.util.Collections;
import java.util.stream.IntStream;
import org.hsms.core.check.ShapeCheck;
import org.hsms.core.model.Ask;
import org.hsms.core.model.HsmsException;
import org.hsms.core.model.Query;
import org.hsms.representations.soe.Lattice;

/** Refuses a query whose fields make no sense, with a JSON pointer to the field. */
public final class AskCheck {

    private static final long LARGEST_GRID = 8_000_000;

    private AskCheck() {}

    public static void check(Query<?> query) {
        require(query.tolerance().orElse(1) > 0, "/tolerance", "must be positive");
        int depth = query.depth().orElse(1);
        require(depth >= 1 && depth <= Lattice.DEEPEST, "/depth", "must be from 1 to " + Lattice.DEEPEST);
        Ask<?> ask = query.ask();
        if (ask instanceof Ask.Contains contains) {
            ShapeCheck.points(contains.points(), "/points");
        } else if (ask instanceof Ask.Distance distance) {
            ShapeCheck.points(distance.points(), "/points");
        } else if (ask instanceof Ask.FieldValues values) {
            ShapeCheck.points(values.points(), "/points");
        } else if (ask instanceof Ask.Rays rays) {
            for (int i = 0; i < rays.rays().size(); i++) {
                String path = "/rays/" + i;
                rays.rays().get(i).from().toList().forEach(value -> ShapeCheck.inRange(value, path + "/from"));
                ShapeCheck.direction(rays.rays().get(i).direction(), path + "/direction");
            }
        } else if (ask instanceof Ask.Slice slice) {
            ShapeCheck.direction(slice.normal(), "/normal");
            ShapeCheck.inRange(slice.offset(), "/offset");
        } else if (ask instanceof Ask.Occupancy occupancy) {
            grid(occupancy);
        }
    }

    private static void grid(Ask.Occupancy ask) {
        require(
                ask.counts().size() == 3 && Collections.min(ask.counts()) >= 1,
                "/counts",
                "must be three whole numbers, 1 or more");
        if (ask.counts().stream().mapToDouble(count -> count).reduce(1, (a, b) -> a * b) > LARGEST_GRID) {
            throw new HsmsException(
                    HsmsException.Kind.LIMIT, "/counts", "the grid would pass the limit of " + LARGEST_GRID + " cells");
        }
        ask.box()
                .ifPresent(box -> require(
                        box.min().size() == 3
                                && box.max().size() == 3
                                && IntStream.range(0, 3)
                                        .allMatch(i -> box.min().get(i)
                                                        < box.max().get(i)
                                                && Math.max(
                                                                -box.min().get(i),
                                                                box.max().get(i))
                                                        <= ShapeCheck.LARGEST),
                        "/bounds",
                        "must be a low corner and a higher one, within ±1e15"));
    }

    public static void page(int offset, int limit) {
        require(offset >= 0, "/offset", "must not be negative");
        require(limit >= 1, "/limit", "must be positive");
    }

    private static void require(boolean condition, String path, String reason) {
        if (!condition) {
            throw HsmsException.invalid(path, reason);
        }
    }
}
