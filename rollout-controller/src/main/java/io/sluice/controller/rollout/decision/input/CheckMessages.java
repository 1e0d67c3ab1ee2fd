package io.sluice.controller.rollout.decision.input;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.HistoryEntry.FailedHealthCheck;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** Quotes health checks in a Rollout's status. */
@Internal
public final class CheckMessages {
    public static final int MAX_RECORDED = 20;
    public static final int MAX_QUOTED = 500;

    private CheckMessages() {}

    public static List<FailedHealthCheck> recorded(List<HealthCheck> checks) {
        return checks.stream()
                .limit(MAX_RECORDED)
                .map(check -> new FailedHealthCheck(
                        check.metadata().name(),
                        check.metadata().namespace(),
                        quoted(check).orElse(null)))
                .toList();
    }

    /** Worded to follow "waiting for". */
    public static String awaited(List<HealthCheck> checks, Instant now) {
        String how = "";
        if (checks.stream().anyMatch(check -> check.isHealthy() && MaxAge.hasPassed(check, now))) {
            how = " with a lastCheckTime that is within its spec.maxAge";
        } else if (checks.stream().anyMatch(HealthCheck::isHealthy)) {
            how = " with a lastChangeTime from after the deploy";
        }
        return "HealthCheck "
                + Messages.listed(checks.stream().map(HealthCheck::key).toList()) + " to report Healthy" + how;
    }

    /** The checks' own words, as a sentence to follow another. They are quoted only to a person, as they change often. */
    public static String reasons(List<HealthCheck> checks) {
        List<String> words = checks.stream()
                .filter(check -> !check.isHealthy())
                .flatMap(check -> Absent.ifBlank(check.status().message())
                        .map(message -> check.metadata().name() + " says: " + Messages.bounded(message, MAX_QUOTED))
                        .stream())
                .toList();
        return words.isEmpty() ? "" : ". " + Messages.listed(words);
    }

    public static String describe(List<HealthCheck> checks) {
        return Messages.listed(checks.stream().map(CheckMessages::describe).toList());
    }

    public static String describe(HealthCheck check) {
        return check.key() + quoted(check).map(message -> " (" + message + ")").orElse("");
    }

    private static Optional<String> quoted(HealthCheck check) {
        return Absent.ifBlank(check.openError().orElse(check.status().message()))
                .map(message -> Messages.bounded(message, MAX_QUOTED));
    }
}
