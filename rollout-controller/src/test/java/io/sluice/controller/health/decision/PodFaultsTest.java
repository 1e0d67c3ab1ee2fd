package io.sluice.controller.health.decision;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.workload.Pod;
import io.sluice.controller.Fixtures;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** In a row, {@code @90} is 90 seconds ago. Pods are an hour old unless a row says otherwise. */
class PodFaultsTest {
    private static final Instant NOW = Instant.parse("2026-01-01T10:00:00Z");

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            restartCount: 0 | HEALTHY | ``
            state: {waiting: {reason: ContainerCreating}} | HEALTHY | ``
            state: {waiting: {reason: CrashLoopBackOff}} | UNHEALTHY | has a pod, app-1, whose container main is in a crash loop (CrashLoopBackOff)
            restartCount: 3, lastState: {terminated: {exitCode: 1, startedAt: @20, finishedAt: @10}} | UNHEALTHY | exit code 1
            restartCount: 2, state: {terminated: {exitCode: 1, startedAt: @20, finishedAt: @10}} | UNHEALTHY | exit code 1
            restartCount: 2, lastState: {terminated: {exitCode: 1, startedAt: @20, finishedAt: @10}} | HEALTHY | ``
            restartCount: 3, lastState: {terminated: {exitCode: 1, startedAt: @210, finishedAt: @200}} | HEALTHY | ``
            restartCount: 3, lastState: {terminated: {exitCode: 1, startedAt: @500, finishedAt: @200}} | UNHEALTHY | crash loop
            restartCount: 9, lastState: {terminated: {exitCode: 1, startedAt: @3000, finishedAt: @10}} | HEALTHY | ``
            restartCount: 3, lastState: {terminated: {reason: Unknown, startedAt: @20, finishedAt: @10}} | HEALTHY | ``
            restartCount: 1, lastState: {terminated: {reason: OOMKilled, startedAt: @20, finishedAt: @10}} | HEALTHY | ``
            restartCount: 2, lastState: {terminated: {reason: OOMKilled, startedAt: @900, finishedAt: @10}} | UNHEALTHY | OOMKilled
            state: {waiting: {reason: ErrImagePull}} | UNHEALTHY | cannot pull its image (ErrImagePull)
            state: {waiting: {reason: InvalidImageName}} | UNHEALTHY | InvalidImageName
            """)
    void judgesAContainerOfEitherKind(String container, Verdict.State state, String message) {
        for (String field : List.of("containerStatuses", "initContainerStatuses")) {
            Verdict verdict = judge(pod("", "%s: [{name: main, %s}]".formatted(field, container)));

            assertThat(verdict.state()).isEqualTo(state);
            assertThat(verdict.message()).contains(message);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            deletionTimestamp: @1 | CRASHING | HEALTHY |
            `` | phase: Failed, CRASHING | HEALTHY |
            `` | initContainerStatuses: [{restartCount: 5, state: {terminated: {exitCode: 0, finishedAt: @5}}}] | HEALTHY |
            `` | CRASHING | UNHEALTHY | 40
            creationTimestamp: @30 | CRASHING | UNHEALTHY | 30
            creationTimestamp: @29 | UNPULLABLE | PENDING |
            creationTimestamp: @30 | UNPULLABLE | UNHEALTHY | 30
            `` | conditions: [{type: Initialized, status: 'True', lastTransitionTime: @5}], UNPULLABLE | PENDING |
            """)
    void datesAFault(String metadata, String status, Verdict.State state, Integer secondsAgo) {
        Verdict verdict = judge(pod(metadata, status));

        assertThat(verdict.state()).isEqualTo(state);
        assertThat(verdict.failedAt()).isEqualTo(secondsAgo == null ? null : NOW.minusSeconds(secondsAgo));
    }

    @Test
    void aRevisionFromBeforeTheReleaseHasNoSayEvenThroughANewPod() {
        List<Pod> pods = List.of(pod("", ""), pod("creationTimestamp: @50", "CRASHING"));

        assertThat(PodFaults.of(pods, NOW.minusSeconds(60), false, NOW)).isEmpty();
        assertThat(PodFaults.of(pods.subList(1, 2), NOW.minusSeconds(60), false, NOW))
                .isPresent();
    }

    @Test
    void aJobsPodMayCrashButHasToPullItsImage() {
        assertThat(PodFaults.of(List.of(pod("", "CRASHING")), ApplyProgress.ALWAYS, true, NOW))
                .isEmpty();
        assertThat(PodFaults.of(List.of(pod("", "UNPULLABLE")), ApplyProgress.ALWAYS, true, NOW))
                .isPresent();
    }

    private static Verdict judge(Pod pod) {
        return PodFaults.of(List.of(pod), ApplyProgress.ALWAYS, false, NOW).orElse(Verdict.healthy(""));
    }

    private static Pod pod(String metadata, String status) {
        String yaml = "{metadata: {name: app-1, creationTimestamp: @3600, %s}, status: {%s}}"
                .formatted(metadata, status)
                .replace(
                        "CRASHING",
                        "containerStatuses: [{state: {waiting: {reason: CrashLoopBackOff}}, lastState: {terminated: {finishedAt: @40}}}]")
                .replace("UNPULLABLE", "containerStatuses: [{state: {waiting: {reason: ImagePullBackOff}}}]");
        return Fixtures.read(
                Pod.class,
                Pattern.compile("@(\\d+)")
                        .matcher(yaml)
                        .replaceAll(ago -> "'" + NOW.minusSeconds(Long.parseLong(ago.group(1))) + "'"));
    }
}
