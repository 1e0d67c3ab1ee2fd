package io.sluice.sandbox;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What the {@link Kubelet} makes of a pod. A pod asks for a state with the annotation {@value #ANNOTATION}, or else
 * with an image tag that is, or ends in a dash and, the state's name: {@code app:1.2.0-crashing}. The default is ready.
 */
public enum PodState {
    READY("Running", "running: {}"),
    UNREADY("Running", "running: {}"),
    CRASHING("Running", "waiting: {reason: CrashLoopBackOff}"),
    /** Running and ready, between one kill for lack of memory and the next. */
    LEAKING("Running", "running: {}"),
    UNPULLABLE("Pending", "waiting: {reason: ImagePullBackOff}"),
    SUCCEEDED("Succeeded", "terminated: {reason: Completed, exitCode: 0}"),
    FAILED("Failed", "terminated: {reason: Error, exitCode: 1}");

    public static final String ANNOTATION = "sandbox.sluice.io/state";

    final String phase;
    final String containerState;

    PodState(String phase, String containerState) {
        this.phase = phase;
        this.containerState = containerState;
    }

    /** A misspelt annotation leaves the pod unready, so that it is noticed. */
    static PodState wantedBy(KubeObject pod) {
        String annotation = pod.map("metadata.annotations").get(ANNOTATION);
        if (annotation != null) {
            return first(state -> state.word().equalsIgnoreCase(annotation.strip()))
                    .orElse(UNREADY);
        }
        List<String> images = pod.strings("spec.containers", "image");
        return first(state -> images.stream().anyMatch(image -> image.matches(".*:([^/]*-)?" + state.word())))
                .orElse(READY);
    }

    boolean isReady() {
        return this == READY || this == LEAKING;
    }

    /** The fields of a container's status that tell of its earlier runs. */
    String restarts(String now) {
        String exit = switch (this) {
            case CRASHING -> "reason: Error, exitCode: 1";
            case LEAKING -> "reason: OOMKilled, exitCode: 137";
            default -> "";
        };
        return exit.isEmpty()
                ? "restartCount: 0"
                : "restartCount: 3, lastState: {terminated: {%s, startedAt: \"%s\", finishedAt: \"%s\"}}"
                        .formatted(exit, now, now);
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    private static Optional<PodState> first(Predicate<PodState> test) {
        return Arrays.stream(values()).filter(test).findFirst();
    }
}
