package io.sluice.controller.rollout.decision.input;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.rollout.HealthCheckSelector;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.api.value.GoDuration;
import io.sluice.api.value.InvalidValueException;
import io.sluice.api.value.LabelSelector;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Rollout's spec, parsed. With a problem, nothing deploys automatically and no bake passes.
 *
 * @param checks which HealthChecks the bake waits for, if any
 * @param soakTimes by the text that each was parsed from
 */
@Internal
public record ParsedSpec(
        Duration bakeTime,
        @Nullable Duration deployTimeout,
        @Nullable LabelSelector checks,
        Duration minReleaseAge,
        Map<String, Duration> soakTimes,
        @Nullable String problem) {

    /** Status has to name each check that a deploy has reset. */
    public static final int MAX_CHECKS = 250;

    private static final Duration DEFAULT_PATIENCE = Duration.ofMinutes(10);

    /** How long a bake may make no progress before it calls for a person. */
    public Duration patience() {
        return requireNonNullElse(deployTimeout, DEFAULT_PATIENCE);
    }

    public static ParsedSpec of(RolloutSnapshot snapshot) {
        RolloutSpec spec = snapshot.rollout().spec();
        List<String> problems = new ArrayList<>();
        Duration bakeTime = duration("spec.bakeTime", spec.bakeTime(), problems);
        Duration deployTimeout = duration("spec.deployTimeout", spec.deployTimeout(), problems);
        Duration minReleaseAge = duration("spec.minReleaseAge", spec.minReleaseAge(), problems);
        Map<String, Duration> soakTimes = new HashMap<>();
        for (RolloutSpec.StageRef stage : spec.promoteFrom()) {
            Optional.ofNullable(duration("spec.promoteFrom[].soakTime", stage.soakTime(), problems))
                    .ifPresent(soak -> soakTimes.put(Absent.asEmpty(stage.soakTime()), soak));
            ObjectKey upstream = snapshot.rollout().keyOf(stage);
            if (!snapshot.crossNamespaceRefs()
                    && !upstream.namespace()
                            .equals(snapshot.rollout().metadata().namespace())) {
                problems.add(
                        "spec.promoteFrom names " + upstream + ", which --no-cross-namespace-refs refuses; remove it");
            }
        }
        HealthCheckSelector selector = spec.healthCheckSelector();
        if (selector != null) {
            selector.checks()
                    .flatMap(LabelSelector::problem)
                    .ifPresent(problem -> problems.add("spec.healthCheckSelector: " + problem));
            if (selector.namespaceSelector() != null) {
                String field = "spec.healthCheckSelector.namespaceSelector";
                selector.namespaceSelector().problem().ifPresent(problem -> problems.add(field + ": " + problem));
                if (!snapshot.crossNamespaceRefs()) {
                    problems.add(field + " is refused by --no-cross-namespace-refs; remove it");
                }
            }
        }
        if (snapshot.checks().size() > MAX_CHECKS) {
            problems.add("spec.healthCheckSelector selects " + snapshot.checks().size()
                    + " HealthChecks, and the limit is " + MAX_CHECKS + "; narrow it");
        }
        snapshot.excessTargets().ifPresent(problems::add);
        return new ParsedSpec(
                requireNonNullElse(bakeTime, Duration.ZERO),
                deployTimeout == null || deployTimeout.isZero() ? null : deployTimeout,
                selector == null ? null : selector.checks().orElse(null),
                requireNonNullElse(minReleaseAge, Duration.ZERO),
                soakTimes,
                problems.isEmpty() ? null : String.join("; ", problems));
    }

    private static @Nullable Duration duration(String field, @Nullable String text, List<String> problems) {
        try {
            return text == null ? null : TimeMath.roundedUp(GoDuration.parse(text));
        } catch (InvalidValueException e) {
            problems.add(field + ": " + e.getMessage());
            return null;
        }
    }
}
