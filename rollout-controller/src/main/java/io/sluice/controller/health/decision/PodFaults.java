package io.sluice.controller.health.decision;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.workload.BuiltIn;
import io.sluice.api.workload.Pod;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds pods that crash again and again, or cannot pull their image. Messages follow the workload's name. */
@Internal
public final class PodFaults {
    private static final Set<String> PULL_FAILURES =
            Set.of("ErrImagePull", "ImagePullBackOff", "InvalidImageName", "ErrImageNeverPull");

    /** The kubelet tries a pull again after 10 seconds. */
    private static final Duration PULL_GRACE = Duration.ofSeconds(30);

    /** What the kubelet reports of a container that was running when its node went down. */
    private static final Set<String> NODE_RESTARTS = Set.of("Unknown", "ContainerStatusUnknown");

    private static final String OOM_KILLED = "OOMKilled";
    private static final int REPEATED_CRASHES = 3;
    private static final int REPEATED_OOM_KILLS = 2;

    /** The kubelet too forgets a container's crashes once it has run for this long. */
    private static final Duration STABLE_RUN = Duration.ofMinutes(10);

    /** A leak takes longer to show than a crash. */
    private static final Duration STABLE_RUN_BEFORE_OOM_KILL = Duration.ofHours(1);

    private static final Duration SHORTEST_RECOVERY = Duration.ofMinutes(2);

    private PodFaults() {}

    /**
     * The worst fault, naming one pod.
     *
     * @param pods those of one revision
     * @param since if the revision had a pod before this time, it is an earlier release's and has no say
     * @param mayCrash true for a Job, whose own backoff limit says how often
     */
    public static Optional<Verdict> of(List<Pod> pods, Instant since, boolean mayCrash, Instant now) {
        if (pods.stream().anyMatch(pod -> pod.meta().creationTimestamp().isBefore(since))) {
            return Optional.empty();
        }
        List<Verdict> faults = pods.stream()
                .filter(PodFaults::isLive)
                .sorted(Comparator.comparing(pod -> pod.meta().name()))
                .flatMap(pod -> faults(pod, mayCrash, now))
                .toList();
        Verdict all = Verdict.worstOf(faults, Kstatus.CURRENT);
        return faults.stream()
                .filter(fault -> fault.state() == all.state())
                .findFirst()
                .map(first -> new Verdict(all.state(), first.message(), all.failedAt(), all.until()));
    }

    private static boolean isLive(Pod pod) {
        return pod.meta().deletionTimestamp() == null
                && !Set.of("Succeeded", "Failed")
                        .contains(Absent.asEmpty(pod.status().phase()));
    }

    private static Stream<Verdict> faults(Pod pod, boolean mayCrash, Instant now) {
        Stream<Pod.Container> unfinished = pod.status().initContainerStatuses().stream()
                .filter(init -> init.state().terminated() == null
                        || init.state().terminated().exitCode() != 0);
        return Stream.concat(unfinished, pod.status().containerStatuses().stream())
                .flatMap(
                        container -> pullFailure(pod, container, now)
                                .or(() -> mayCrash ? Optional.empty() : crashLoop(pod, container, now))
                                .stream());
    }

    private static Optional<Verdict> pullFailure(Pod pod, Pod.Container container, Instant now) {
        // The pull began once the pod had a node, and its init containers had run.
        Instant began = Stream.of("PodScheduled", "Initialized")
                .flatMap(type -> Conditions.find(pod.status().conditions(), type).stream())
                .filter(Condition::isTrue)
                .flatMap(step -> Stream.ofNullable(step.lastTransitionTime()))
                .reduce(pod.meta().creationTimestamp(), Outcome::latest);
        return Optional.of(waitingFor(container))
                .filter(PULL_FAILURES::contains)
                .map(reason -> Verdict.unhealthyAfter(
                        PULL_GRACE, about(pod, container, "cannot pull its image", reason), began, now));
    }

    /** It is dated by the latest crash, so that a pod which a release leaves as it was fails it only by crashing again. */
    private static Optional<Verdict> crashLoop(Pod pod, Pod.Container container, Instant now) {
        Optional<Pod.Exit> exit = Optional.ofNullable(container.state().terminated())
                .or(() -> Optional.ofNullable(container.lastState().terminated()));
        boolean backingOff = waitingFor(container).equals("CrashLoopBackOff");
        if (!backingOff && exit.filter(last -> isRepeated(container, last, now)).isEmpty()) {
            return Optional.empty();
        }
        String reason = Stream.concat(
                        backingOff ? Stream.of("CrashLoopBackOff") : Stream.empty(),
                        exit.stream()
                                .map(last -> Absent.ifBlank(last.reason()).orElse("Error") + " with exit code "
                                        + last.exitCode()))
                .collect(Collectors.joining(" after "));
        return Optional.of(Verdict.unhealthy(
                about(pod, container, "is in a crash loop", reason),
                exit.map(Pod.Exit::finishedAt)
                        .map(time -> Outcome.latest(time, pod.meta().creationTimestamp()))
                        .orElse(null)));
    }

    /** Between crashes a container runs, and may even be ready. A short last run means that the exit before it was recent too. */
    private static boolean isRepeated(Pod.Container container, Pod.Exit last, Instant now) {
        boolean oom = OOM_KILLED.equals(last.reason());
        int exits = container.restartCount() + (container.state().terminated() == null ? 0 : 1);
        Instant ended = requireNonNullElse(last.finishedAt(), now);
        // A container that could not start at all is said to have started in 1970.
        Duration run = last.startedAt() == null || last.startedAt().equals(Instant.EPOCH)
                ? Duration.ZERO
                : Duration.between(last.startedAt(), ended);
        Duration recovery = Collections.min(List.of(SHORTEST_RECOVERY.plus(run), STABLE_RUN));
        return !NODE_RESTARTS.contains(Absent.asEmpty(last.reason()))
                && exits >= (oom ? REPEATED_OOM_KILLS : REPEATED_CRASHES)
                && run.compareTo(oom ? STABLE_RUN_BEFORE_OOM_KILL : STABLE_RUN) < 0
                && now.isBefore(ended.plus(recovery));
    }

    private static String waitingFor(Pod.Container container) {
        BuiltIn.Waiting waiting = container.state().waiting();
        return waiting == null ? "" : Absent.asEmpty(waiting.reason());
    }

    private static String about(Pod pod, Pod.Container container, String fault, String reason) {
        return "has a pod, %s, whose container %s %s (%s)"
                .formatted(pod.meta().name(), container.name(), fault, reason);
    }
}
