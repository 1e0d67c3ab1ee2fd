package io.sluice.sandbox.chaos;

import static java.util.Comparator.comparing;

import io.sluice.sandbox.AuditLog;
import io.sluice.sandbox.KubeObject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The evidence, sorted for the invariants: each object's versions in the order in which etcd stored them. */
final class Timeline {

    /**
     * An object as one write left it.
     *
     * @param replica who wrote it; empty for the workload
     * @param sent when the write left its author, which is long before it was stored if the proxy held it
     */
    record Version(AuditLog.Change change, String replica, Instant sent) {
        KubeObject object() {
            return change.object();
        }

        long revision() {
            return object().number("metadata.resourceVersion");
        }

        String cite() {
            return "%s at %s (audit ID %s, resource version %d)"
                    .formatted(replica.isEmpty() ? "the workload" : replica, sent, change.id(), revision());
        }
    }

    /** One write to a Rollout, the Rollout before it, and the tag that its target held then. */
    record Step(KubeObject before, Version after, String targetTag) {
        KubeObject previous() {
            return before.at("status.history[0]");
        }

        KubeObject current() {
            return after.object().at("status.history[0]");
        }

        String rollout() {
            return Keys.of(after.object());
        }

        String tag() {
            return current().string("version.tag");
        }

        /** An entry of the new history, as it was before this write. */
        Optional<KubeObject> earlier(KubeObject entry) {
            return before.list("status.history").stream()
                    .filter(other -> other.number("id") == entry.number("id")
                            && other.string("version.tag").equals(entry.string("version.tag")))
                    .findFirst();
        }

        boolean addsEntry() {
            return !tag().isEmpty() && earlier(current()).isEmpty();
        }

        /** Whether an automatic entry that awaited its targets is gone. The same write may reuse its number. */
        boolean isWithdrawal() {
            return previous().has("awaitingTargets")
                    && previous().string("cause").equals("Automatic")
                    && isSameObject()
                    && current().number("id") <= previous().number("id")
                    && (current().number("id") < previous().number("id") || addsEntry());
        }

        /** A Rollout with no history that takes over the tag of its target deploys nothing. */
        boolean isDeploy() {
            return addsEntry() && (before.has("status.history[0]") || !tag().equals(targetTag));
        }

        boolean isAutomaticDeploy() {
            return isDeploy() && !isForcedDeploy() && !isRollback();
        }

        boolean isForcedDeploy() {
            return isDeploy() && current().string("cause").equals("Force");
        }

        boolean isRollback() {
            return isDeploy() && current().string("cause").equals("Rollback");
        }

        private boolean isSameObject() {
            return before.string("metadata.uid").equals(after.object().string("metadata.uid"));
        }

        String cite() {
            return "%s: %s, by %s".formatted(rollout(), tag(), after.cite());
        }
    }

    private final Evidence evidence;
    private final Map<String, List<Version>> versions;
    private final Map<String, List<Step>> steps = new TreeMap<>();
    private final Map<String, List<Version>> targets;
    private final List<Deploy> deploys;
    private final List<Hold> holds;

    Timeline(Evidence evidence) {
        this.evidence = evidence;
        Map<String, Evidence.Exchange> exchanges =
                evidence.exchanges().stream().collect(Collectors.toMap(Evidence.Exchange::id, exchange -> exchange));
        versions = evidence.changes().stream()
                .filter(change -> !change.request().verb().equals("delete"))
                .map(change -> Optional.ofNullable(exchanges.get(change.id()))
                        .map(exchange -> new Version(change, exchange.replica(), exchange.sent()))
                        .orElseGet(
                                () -> new Version(change, "", change.request().time())))
                .sorted(comparing(Version::revision))
                .collect(Collectors.groupingBy(
                        version -> version.change().request().resource()));
        targets = versions.getOrDefault("ocirepositories", List.of()).stream()
                .collect(Collectors.groupingBy(version -> Keys.of(version.object())));
        for (Version version : versionsOf("rollouts")) {
            List<Step> earlier = steps.computeIfAbsent(Keys.of(version.object()), key -> new ArrayList<>());
            earlier.add(new Step(
                    earlier.isEmpty()
                            ? KubeObject.parse("{}")
                            : earlier.getLast().after().object(),
                    version,
                    targetsOf(Keys.of(version.object())).reversed().stream()
                            .filter(target -> target.revision() < version.revision())
                            .map(target -> target.object().string("spec.ref.tag"))
                            .findFirst()
                            .orElse("")));
        }
        deploys = steps.keySet().stream()
                .flatMap(rollout -> Deploy.in(stepsOf(rollout), targetsOf(rollout)).stream())
                .toList();
        holds = Hold.in(evidence.changes());
    }

    Evidence evidence() {
        return evidence;
    }

    List<Hold> holds() {
        return holds;
    }

    Set<String> rollouts() {
        return steps.keySet();
    }

    List<Step> stepsOf(String rollout) {
        return steps.getOrDefault(rollout, List.of());
    }

    Stream<Step> steps() {
        return steps.values().stream().flatMap(List::stream);
    }

    List<Version> versionsOf(String resource) {
        return versions.getOrDefault(resource, List.of());
    }

    Stream<Version> versionsOf(String resource, String key) {
        return versionsOf(resource).stream()
                .filter(version -> Keys.of(version.object()).equals(key));
    }

    List<Version> targetsOf(String rollout) {
        return targets.getOrDefault(rollout, List.of());
    }

    Stream<Deploy> deploys() {
        return deploys.stream();
    }

    /** Whether the target had held the release before that revision. */
    boolean hadRun(Release release, long revision) {
        return targetsOf(release.app()).stream()
                .anyMatch(target -> target.revision() < revision
                        && target.object().string("spec.ref.tag").equals(release.tag()));
    }

    /** When the write that made it its policy's latest was sent. */
    Optional<Instant> offered(Release release) {
        return versionsOf("imagepolicies", release.app())
                .filter(policy -> policy.object().string("status.latestRef.tag").equals(release.tag()))
                .map(Version::sent)
                .findFirst();
    }

    /** What was stored of a kind before this time must have reached the writer. Time in a gap does not count. */
    Instant horizon(Version write, String resource, Duration window) {
        Instant horizon = write.sent().minus(window);
        for (Evidence.Gap gap : evidence.gaps().reversed()) {
            if (gap.replica().equals(write.replica())
                    && gap.resources().contains(resource)
                    && gap.from().isBefore(write.sent())
                    && gap.until().isAfter(horizon)) {
                horizon = Collections.min(List.of(horizon, gap.from().minus(window)));
            }
        }
        return horizon;
    }

    /** The writes of a role's replicas to their Lease. */
    List<Version> leaseWrites(Role role) {
        return versionsOf("leases").stream()
                .filter(version -> !version.replica().isEmpty() && Role.of(version.replica()) == role)
                .toList();
    }
}
