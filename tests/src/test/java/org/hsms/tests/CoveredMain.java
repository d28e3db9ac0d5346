package org.hsms.tests;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.hsms.gateway.cli.Main;

/**
 * The command line under JaCoCo. A server halts or is killed, so the agent's dump at exit would be lost or torn. This
 * saves the coverage several times a second instead, each time as a whole file.
 */
final class CoveredMain {
    private static final String FILE = "hsms.coverage";
    private static final long PERIOD_MILLIS = 300;
    private static final AtomicInteger STARTED = new AtomicInteger();

    private CoveredMain() {}

    /** The arguments of {@code java} that name the main class: this one, if the tests themselves run under JaCoCo. */
    static List<String> launchArguments() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.startsWith("-javaagent:") && flag.contains("jacoco"))
                .findFirst()
                .map(agent -> List.of(
                        agent + ",output=none",
                        "-D" + FILE + "=target/server-" + STARTED.incrementAndGet() + ".exec",
                        CoveredMain.class.getName()))
                .orElse(List.of(Main.class.getName()));
    }

    public static void main(String[] args) {
        var unused = Executors.newSingleThreadScheduledExecutor()
                .scheduleWithFixedDelay(CoveredMain::save, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
        Main.main(args);
    }

    private static void save() {
        Path file = Path.of(System.getProperty(FILE));
        try {
            Object agent = Class.forName("org.jacoco.agent.rt.RT")
                    .getMethod("getAgent")
                    .invoke(null);
            byte[] coverage = (byte[]) agent.getClass()
                    .getMethod("getExecutionData", boolean.class)
                    .invoke(agent, false);
            Files.move(Files.write(Path.of(file + ".new"), coverage), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | ReflectiveOperationException failure) {
            System.err.println("the coverage cannot be saved: " + failure);
        }
    }
}
