package io.sluice.controller.health.decision;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.ResourceType;
import io.sluice.api.flux.KustomizationState;
import io.sluice.api.rollout.HealthCheck;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One object that a Kustomization or a HelmRelease has applied. */
public record Applied(String group, String version, String kind, ObjectKey key) {
    private static final Pattern ID = Pattern.compile("([a-z0-9-]*)_([^/]*[^/.][^/]*)_([a-z0-9.-]*)_(\\w+)");

    /** Sluice's own group is here because a Rollout is not Ready until its checks are, which would never end. */
    private static final Set<String> UNREAD_GROUPS = Set.of(
            HealthCheck.TYPE.group(),
            "admissionregistration.k8s.io",
            "coordination.k8s.io",
            "node.k8s.io",
            "rbac.authorization.k8s.io",
            "scheduling.k8s.io",
            "storage.k8s.io");

    private static final Set<String> UNREAD_KINDS = Set.of(
            "/ConfigMap",
            "/Endpoints",
            "/LimitRange",
            "/PodTemplate",
            "/Secret",
            "/ServiceAccount",
            "batch/CronJob",
            "discovery.k8s.io/EndpointSlice",
            "networking.k8s.io/IngressClass",
            "networking.k8s.io/NetworkPolicy");

    public static Optional<Applied> of(KustomizationState.Item item) {
        Matcher id = ID.matcher(item.id());
        if (!id.matches() || !item.version().matches("[a-z0-9]+")) {
            return Optional.empty();
        }
        // Flux writes a colon in a name as two underscores.
        var key = new ObjectKey(id.group(1), id.group(2).replace("__", ":"));
        return Optional.of(new Applied(id.group(3), item.version(), id.group(4), key));
    }

    /** Whether its kind has a status that could tell of trouble. */
    public boolean isWorthReading() {
        return !UNREAD_GROUPS.contains(group) && !UNREAD_KINDS.contains(groupKind());
    }

    @Internal
    public static Applied of(ResourceType<?> type, ObjectKey key) {
        return new Applied(type.group(), type.versions().getFirst(), type.kind(), key);
    }

    public boolean is(ResourceType<?> type) {
        return group.equals(type.group()) && kind.equals(type.kind());
    }

    String groupKind() {
        return group + "/" + kind;
    }
}
