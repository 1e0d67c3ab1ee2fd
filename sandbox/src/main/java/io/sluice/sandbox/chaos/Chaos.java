package io.sluice.sandbox.chaos;

import static java.util.Comparator.comparing;

import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.SandboxException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.awaitility.core.ConditionTimeoutException;

/** The program behind {@code ./demo chaos}. A slow failover is a finding, so it does not change the exit code. */
public final class Chaos {
    private static final Duration DEFAULT_LENGTH = Duration.ofMinutes(5);
    private static final Duration PACE = Duration.ofMillis(250);
    private static final Duration WINDOW = Duration.ofSeconds(2);

    /** The verdict holds every version of every object in memory. */
    private static final int MAX_MINUTES = 15;

    private Chaos() {}

    public static void main(String[] arguments) {
        if (!String.join(" ", arguments).matches("(\\d{1,18}( \\d{1,2})?)?")
                || (arguments.length > 1 && Integer.parseInt(arguments[1]) > MAX_MINUTES)) {
            System.err.println(
                    "Usage: ./demo chaos [SEED] [MINUTES], both whole numbers, with MINUTES up to " + MAX_MINUTES);
            System.exit(2);
        }
        long seed = arguments.length > 0 ? Long.parseLong(arguments[0]) : new Random().nextInt(1_000_000);
        Duration length = arguments.length > 1 ? Duration.ofMinutes(Long.parseLong(arguments[1])) : DEFAULT_LENGTH;
        System.out.printf(
                "Seed %d. Starting a cluster, a fault proxy, two shards and a gatekeeper on loopback...%n", seed);
        try {
            Soak.Outcome outcome = Soak.run(new Soak.Settings(seed, length, PACE, WINDOW), System.out::println);
            System.out.println(report(outcome));
            if (outcome.passed()) {
                return;
            }
        } catch (SandboxException | ConditionTimeoutException | UncheckedIOException e) {
            if (!Sandbox.isExiting()) {
                System.err.println("\nThe soak could not run. " + e.getMessage());
            }
        }
        System.err.printf("For the same faults and moves again: ./demo chaos %d %d%n", seed, length.toMinutes());
        System.exit(1);
    }

    static String report(Soak.Outcome outcome) {
        var lines = new StringJoiner("\n", "\n", "");
        Verdict.Tally tally = outcome.verdict().tally();
        lines.add("%d faults, %d audited writes, %d deploys, %d closed gates and freezes, %d annotations that acted"
                .formatted(
                        outcome.faults().size(), tally.writes(), tally.deploys(), tally.holds(), tally.annotations()));
        Verdict.Delivery delivery = tally.delivery();
        lines.add(
                "%d queries, %d timed bakes that passed, %d rollbacks, %d promotions, %d deploys on a dependency, %d in the second shard"
                        .formatted(
                                delivery.samples(),
                                delivery.passes(),
                                delivery.rollbacks(),
                                delivery.promotions(),
                                delivery.dependentDeploys(),
                                delivery.blueDeploys()));
        for (Invariant invariant : Invariant.values()) {
            List<String> breaches = outcome.verdict().against(invariant);
            lines.add("  %-8s %s".formatted(breaches.isEmpty() ? "held" : "VIOLATED", invariant.words()));
            breaches.forEach(breach -> lines.add("             " + breach));
        }
        outcome.failovers().stream()
                .collect(Collectors.groupingBy(ProcessFaults.Failover::signal, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(failovers -> lines.add(summary(failovers)));
        outcome.mishap().ifPresent(mishap -> lines.add("The run ended early. " + mishap));
        return lines.toString();
    }

    static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.1f s", time.toMillis() / 1000.0);
    }

    private static String summary(List<ProcessFaults.Failover> failovers) {
        ProcessFaults.Failover slowest = Collections.max(failovers, comparing(ProcessFaults.Failover::time));
        return "Failover after %s: %s, the slowest of %d; the target of %d s is %s"
                .formatted(
                        slowest.signal(),
                        seconds(slowest.time()),
                        failovers.size(),
                        slowest.target().toSeconds(),
                        slowest.time().compareTo(slowest.target()) < 0 ? "met" : "MISSED");
    }
}
