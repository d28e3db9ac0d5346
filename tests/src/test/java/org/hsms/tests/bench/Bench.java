package org.hsms.tests.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs benchmarks by name. Each prints Markdown, as docs/performance.md holds it. */
public final class Bench {
    private static final Map<String, Suite> SUITES = new LinkedHashMap<>();

    private interface Suite {
        void run() throws Exception;
    }

    static {
        SUITES.put("sizes", ScalingBench::sizes);
        SUITES.put("histories", ScalingBench::histories);
        SUITES.put("weights", ScalingBench::weights);
        SUITES.put("start", ScalingBench::start);
        SUITES.put("loops", InnerLoops::run);
        SUITES.put("meshes", FilesBench::meshes);
        SUITES.put("step", StepBench::run);
        SUITES.put("local", LocalBench::run);
        SUITES.put("rim", LocalBench::rim);
        SUITES.put("cells", CellsBench::run);
        SUITES.put("forms", FormsBench::asks);
        SUITES.put("refresh", FormsBench::refresh);
        SUITES.put("faces", FacesBench::run);
        SUITES.put("sketch", SketchBench::run);
        SUITES.put("large", FormsBench::large);
        SUITES.put("editors", TeamBench::editors);
        SUITES.put("opening", TeamBench::opening);
        SUITES.put("fairness", FairnessBench::run);
        SUITES.put("cluster", ClusterBench::run);
    }

    private Bench() {}

    public static void main(String[] args) throws Exception {
        List<String> names = args.length == 0 ? List.copyOf(SUITES.keySet()) : List.of(args);
        if (!SUITES.keySet().containsAll(names)) {
            System.err.println("The benchmarks are " + String.join(", ", SUITES.keySet()));
            System.exit(2);
        }
        for (String name : names) {
            System.out.println("\n## " + name + "\n");
            SUITES.get(name).run();
        }
        System.exit(0);
    }
}
