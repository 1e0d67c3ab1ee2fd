package io.sluice.controller.rollout.decision;

import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.value.GoDuration;
import io.sluice.api.value.InvalidValueException;
import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which releases a registry should be asked about, and how often. */
public final class Descriptions {
    private static final Duration DEFAULT_RETRY = Duration.ofMinutes(5);

    private Descriptions() {}

    /** The releases that still lack metadata, the current one and then the newest first. */
    public static List<Release> wanted(RolloutStatus status) {
        Set<String> tags = new HashSet<>();
        Stream<Release> current = status
                .current()
                .map(HistoryEntry::version)
                .map(release -> status.availableReleases().stream()
                        .filter(listed -> listed.tag().equals(release.tag()))
                        .findFirst()
                        .orElse(release))
                .stream();
        return Stream.concat(current, status.availableReleases().reversed().stream())
                .filter(release -> tags.add(release.tag()) && !release.isDescribed())
                .toList();
    }

    public static Duration retryInterval(RolloutSpec spec) {
        try {
            return spec.releaseUpdateInterval() == null
                    ? DEFAULT_RETRY
                    : Collections.max(List.of(GoDuration.parse(spec.releaseUpdateInterval()), Duration.ofSeconds(1)));
        } catch (InvalidValueException e) {
            return DEFAULT_RETRY;
        }
    }
}
