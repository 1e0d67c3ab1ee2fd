package io.sluice.api.rollout;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.JsonName;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** One signal of health. The controller of its class writes the status. */
public record HealthCheck(ObjectMeta metadata, Spec spec, Status status) implements Resource {
    public static final ResourceType<HealthCheck> TYPE = Kuberik.type("healthchecks", "HealthCheck", HealthCheck.class);

    public static final String ANNOTATION_PREFIX = "healthcheck.kuberik.com/";

    /** Set to {@code true} on an applied object, this leaves it out of the checks that would read it. */
    @Internal
    public static final String IGNORE = ANNOTATION_PREFIX + "ignore";

    /** What the annotation of a Flux class holds: a namespace, if any, and a name. */
    public static final Pattern SUBJECT =
            Pattern.compile("(?:([a-z0-9][a-z0-9-]{0,62})\\s*/\\s*)?([a-z0-9][a-z0-9.-]{0,252})");

    public static final String HEALTHY = "Healthy";
    public static final String UNHEALTHY = "Unhealthy";
    public static final String PENDING = "Pending";

    private static final Set<String> BUILT_IN_CLASSES = Set.of("kustomization", "helmrelease", "promql");

    public HealthCheck {
        spec = requireNonNullElse(spec, new Spec(null, null));
        status = requireNonNullElse(status, new Status(null, null, null, null));
    }

    /**
     * What to check.
     *
     * @param maxAge how long the Healthy of a class that is not built in stands without a new {@code lastCheckTime}
     */
    public record Spec(
            @JsonName("class") @Nullable String checkClass,
            @Nullable Query promql,
            @Nullable String maxAge) {
        public Spec(@Nullable String checkClass, @Nullable Query promql) {
            this(checkClass, promql, null);
        }
    }

    /** A PromQL query, and the bounds that each of its series must keep to. */
    public record Query(
            @Nullable String query,
            @Nullable Double min,
            @Nullable Double max,
            @Nullable String server,
            @Nullable String interval,
            @Nullable Integer failureLimit) {}

    /**
     * The verdict, and the evidence for it.
     *
     * @param lastCheckTime when the check was last evaluated; a built-in class stores it only with another change
     * @param observedSince since when a built-in class has evaluated the check without a break
     * @param confirmationRequestTime when a bake last asked a built-in class for a new {@code lastCheckTime}
     * @param unresolvedError what a built-in check said when it was last Unhealthy, while it has been Pending since
     * @param rollouts the Rollouts, as {@code namespace/name}, whose tag a built-in check follows to its workloads
     * @param milestones what a built-in check has seen that its objects no longer show; a reset keeps them
     */
    public record Status(
            @Nullable String status,
            @Nullable String message,
            @Nullable Instant lastErrorTime,
            @Nullable Instant lastChangeTime,
            @Nullable Breaches breaches,
            @Nullable Instant lastCheckTime,
            @Nullable Instant observedSince,
            @Nullable Instant confirmationRequestTime,
            @Nullable String unresolvedError,
            @Nullable List<String> rollouts,
            @Nullable List<Milestone> milestones) {
        public Status(
                @Nullable String status,
                @Nullable String message,
                @Nullable Instant lastErrorTime,
                @Nullable Instant lastChangeTime,
                @Nullable Breaches breaches) {
            this(status, message, lastErrorTime, lastChangeTime, breaches, null, null, null, null, null, null);
        }

        public Status(
                @Nullable String status,
                @Nullable String message,
                @Nullable Instant lastErrorTime,
                @Nullable Instant lastChangeTime) {
            this(status, message, lastErrorTime, lastChangeTime, null);
        }

        public Status withBreaches(Breaches run) {
            return new Status(
                    status,
                    message,
                    lastErrorTime,
                    lastChangeTime,
                    run,
                    lastCheckTime,
                    observedSince,
                    confirmationRequestTime,
                    unresolvedError,
                    rollouts,
                    milestones);
        }

        @Internal
        public Status withTimes(@Nullable Instant checked, @Nullable Instant observed, @Nullable Instant requested) {
            return new Status(
                    status,
                    message,
                    lastErrorTime,
                    lastChangeTime,
                    breaches,
                    checked,
                    observed,
                    requested,
                    unresolvedError,
                    rollouts,
                    milestones);
        }

        @Internal
        public Status withFindings(@Nullable String unresolved, @Nullable List<String> followed) {
            return new Status(
                    status,
                    message,
                    lastErrorTime,
                    lastChangeTime,
                    breaches,
                    lastCheckTime,
                    observedSince,
                    confirmationRequestTime,
                    unresolved,
                    followed,
                    milestones);
        }

        @Internal
        public Status withMilestones(@Nullable List<Milestone> reached) {
            return new Status(
                    status,
                    message,
                    lastErrorTime,
                    lastChangeTime,
                    breaches,
                    lastCheckTime,
                    observedSince,
                    confirmationRequestTime,
                    unresolvedError,
                    rollouts,
                    reached);
        }

        /** Whether a bake has asked for a fresh evaluation, and has not had one yet. */
        @Internal
        public boolean awaitsConfirmation() {
            return confirmationRequestTime != null
                    && (lastCheckTime == null || lastCheckTime.isBefore(confirmationRequestTime));
        }
    }

    /** When one revision of an object was first seen rolled out, under analysis or failing. */
    @Internal
    public record Milestone(
            String object,
            String revision,
            @Nullable Instant time,
            @Nullable Integer replicas) {
        public Milestone {
            object = Absent.asEmpty(object);
            revision = Absent.asEmpty(revision);
        }
    }

    /** A run of answers that were out of the bounds of one generation of the spec. */
    public record Breaches(int count, @Nullable Instant lastTime, long observedGeneration) {}

    /** The class, whatever its case and spacing; empty if there is none. */
    public String className() {
        return Absent.asEmpty(spec.checkClass()).strip().toLowerCase(Locale.ROOT);
    }

    /** Whether Sluice itself evaluates this check's class. */
    public boolean isBuiltIn() {
        return BUILT_IN_CLASSES.contains(className());
    }

    /** What the check said when it was last Unhealthy, unless it has recovered since. Silence is no recovery. */
    public Optional<String> openError() {
        if (isUnhealthy()) {
            return Optional.of(Absent.asEmpty(status.message()));
        }
        return Optional.ofNullable(status.unresolvedError()).filter(error -> isBuiltIn() && !isHealthy());
    }

    public boolean isHealthy() {
        return is(HEALTHY);
    }

    public boolean isUnhealthy() {
        return is(UNHEALTHY);
    }

    public boolean changedSince(Instant cutoff) {
        return status.lastChangeTime() != null && !status.lastChangeTime().isBefore(cutoff);
    }

    public boolean erredSince(Instant cutoff) {
        return status.lastErrorTime() != null && !status.lastErrorTime().isBefore(cutoff);
    }

    public HealthCheck withStatus(Status newStatus) {
        return new HealthCheck(metadata, spec, newStatus);
    }

    private boolean is(String word) {
        return word.equalsIgnoreCase(Absent.asEmpty(status.status()).strip());
    }
}
