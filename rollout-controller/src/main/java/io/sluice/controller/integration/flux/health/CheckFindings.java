package io.sluice.controller.integration.flux.health;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.RawJson;
import io.sluice.api.flux.HelmRelease;
import io.sluice.api.flux.Kustomization;
import io.sluice.api.flux.OciRepository;
import io.sluice.api.flux.TargetClaims;
import io.sluice.api.rollout.HealthCheck;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** What one look learns beside its verdict. A look that does not get to every object keeps what is stored about them. */
final class CheckFindings {
    private final HealthCheck.Status stored;
    private final Map<String, HealthCheck.Milestone> known = new TreeMap<>();
    private final Set<String> visited = new HashSet<>();
    private final SortedSet<String> rollouts = new TreeSet<>();
    private boolean everyObject = true;
    private boolean everyClaim = true;

    CheckFindings(HealthCheck.Status stored) {
        this.stored = stored;
        Absent.asEmpty(stored.milestones()).forEach(milestone -> known.put(milestone.object(), milestone));
    }

    /** When this revision of the object reached its milestone, if it has. */
    Optional<Instant> milestone(String kind, ObjectKey key, String revision) {
        String object = kind + " " + key;
        visited.add(object);
        known.computeIfPresent(
                object, (same, milestone) -> milestone.revision().equals(hash(revision)) ? milestone : null);
        return Optional.ofNullable(known.get(object)).map(HealthCheck.Milestone::time);
    }

    void reach(String kind, ObjectKey key, String revision, Instant time) {
        if (milestone(kind, key, revision).isEmpty()) {
            String object = kind + " " + key;
            known.put(
                    object,
                    new HealthCheck.Milestone(object, hash(revision), time.truncatedTo(ChronoUnit.SECONDS), null));
        }
    }

    /** Notes that all the pods of a workload are ready at this revision, and how many they are. */
    void rolledOut(String kind, ObjectKey key, String revision, int replicas, Instant now) {
        reach(kind, key, revision, now);
        known.computeIfPresent(
                kind + " " + key,
                (object, first) -> new HealthCheck.Milestone(object, first.revision(), first.time(), replicas));
    }

    /** How many pods the workload had when all were last seen ready at this revision, if they have been. */
    Optional<Integer> rolledOutWith(String kind, ObjectKey key, String revision) {
        return milestone(kind, key, revision)
                .map(time -> known.get(kind + " " + key))
                .map(HealthCheck.Milestone::replicas);
    }

    /** The objects of a kind that have a milestone at this revision. */
    List<ObjectKey> reached(String kind, String revision) {
        return known.values().stream()
                .filter(milestone -> milestone.revision().equals(hash(revision)))
                .map(milestone -> milestone.object().split("[ /]", -1))
                .filter(parts -> parts.length == 3 && parts[0].equals(kind))
                .map(parts -> new ObjectKey(parts[1], parts[2]))
                .toList();
    }

    /** Keeps whatever milestone the object has. */
    void keep(String kind, ObjectKey key) {
        visited.add(kind + " " + key);
    }

    void forget(String kind, ObjectKey key) {
        known.remove(kind + " " + key);
    }

    /** Notes the Rollouts that set a field of the object, and says whether there is one. */
    @CanIgnoreReturnValue
    boolean noteClaims(String kind, ObjectMeta object) {
        List<TargetClaims.Claim> claims = switch (kind) {
            case "OCIRepository" -> TargetClaims.of(new OciRepository(object, null));
            case "Kustomization" -> TargetClaims.of(new Kustomization(object, null));
            case "HelmRelease" ->
                TargetClaims.of(new HelmRelease(object, new HelmRelease.Spec(null, null, null, null)));
            default -> List.of();
        };
        claims.forEach(claim -> rollouts.add(
                object.key().sibling(Messages.bounded(claim.rollout(), 253)).toString()));
        return !claims.isEmpty();
    }

    /** Says that some objects were not read, and whether a Rollout might claim one of them. */
    void skip(boolean claimable) {
        everyObject = false;
        everyClaim &= !claimable;
    }

    HealthCheck.Status addTo(HealthCheck.Status status) {
        List<HealthCheck.Milestone> milestones = known.values().stream()
                .filter(milestone -> !everyObject || visited.contains(milestone.object()))
                .toList();
        SortedSet<String> followed = new TreeSet<>(rollouts);
        if (!everyClaim) {
            followed.addAll(Absent.asEmpty(stored.rollouts()));
        }
        return status.withFindings(
                        status.unresolvedError(),
                        everyClaim || !followed.isEmpty() ? List.copyOf(followed) : stored.rollouts())
                .withMilestones(milestones.isEmpty() ? null : milestones);
    }

    private static String hash(String revision) {
        return new RawJson(revision).sha256().substring(0, 12);
    }
}
