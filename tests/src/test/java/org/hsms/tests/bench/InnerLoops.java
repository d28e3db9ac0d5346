package org.hsms.tests.bench;

import java.util.concurrent.TimeUnit;
import org.hsms.core.exact.Line;
import org.hsms.core.exact.Plane;
import org.hsms.core.exact.Point;
import org.hsms.core.model.ExactPoint;
import org.hsms.core.model.Vec3;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The predicates, each beside what it saves. */
@State(Scope.Thread)
public class InnerLoops {
    private final Point a = Point.of(Vec3.of(0.123456789, 1.7, 2.9));
    private final Point b = Point.of(Vec3.of(5.3, -0.987654321, 2.2));
    private final Point c = Point.of(Vec3.of(1.1, 4.4, -3.14159265));
    private final Point off = Point.of(Vec3.of(7, 8, 9));
    private final Plane plane = Plane.through(a, b, c);
    private final Point below = Point.of(Vec3.of(-7, -8, -9));
    private final Point cut = Point.crossing(off, below, Line.through(off, below), plane);

    @Benchmark
    public int sideByFilter() {
        return plane.side(off);
    }

    @Benchmark
    public int sideBySharedPlane() {
        return plane.side(cut);
    }

    @Benchmark
    public int sideByIntegers() {
        return plane.exact().dot(off.exact()).signum();
    }

    @Benchmark
    public int turnByFilter() {
        return Point.turn(2, a, b, c);
    }

    @Benchmark
    public Point lazyCrossing() {
        return Point.crossing(off, below, Line.through(off, below), plane);
    }

    @Benchmark
    public ExactPoint exactCrossing() {
        return lazyCrossing().canonical();
    }

    static void run() throws RunnerException {
        Measure.head("Inner loop", "ns");
        new Runner(new OptionsBuilder()
                        .include(InnerLoops.class.getName())
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.NANOSECONDS)
                        .forks(1)
                        .warmupIterations(2)
                        .warmupTime(TimeValue.milliseconds(500))
                        .measurementIterations(3)
                        .measurementTime(TimeValue.milliseconds(300))
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run()
                .forEach(result -> Measure.row(
                        result.getPrimaryResult().getLabel(),
                        result.getPrimaryResult().getScore()));
    }
}
