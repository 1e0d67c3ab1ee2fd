package io.sluice.controller.integration.flux;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.ObjectKey;
import io.sluice.api.flux.ImagePolicy;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutSpec;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.port.ReleaseSource;
import io.sluice.controller.port.model.Observed;
import io.sluice.controller.port.model.SourceReport;
import io.sluice.controller.rollout.MetadataSource;
import io.sluice.controller.rollout.decision.Descriptions;
import io.sluice.controller.rollout.decision.Metadata;
import io.sluice.controller.rollout.decision.PolicyLookup;
import io.sluice.kube.cache.Freshness;
import io.sluice.kube.cache.WatchCache;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Takes releases from the Flux ImagePolicy that a Rollout names. */
final class ImagePolicySource implements ReleaseSource {
    private final WatchCache<Rollout> rollouts;
    private final WatchCache<ImagePolicy> policies;
    private final ReferencePolicy references;
    private final MetadataSource metadata;
    private final WatchCache.Index<ImagePolicy> policiesByName;
    private final WatchCache.Index<Rollout> rolloutsByPolicy;
    private final WatchCache.Index<Rollout> rolloutsByPolicyName;

    ImagePolicySource(ClusterView cluster, ReferencePolicy references, MetadataSource metadata) {
        this.rollouts = cluster.rollouts();
        this.policies = cluster.policies();
        this.references = references;
        this.metadata = metadata;
        policiesByName = policies.index(policy -> List.of(policy.metadata().name()));
        rolloutsByPolicy = rollouts.index(rollout -> List.of(rollout.policyKey().toString()));
        rolloutsByPolicyName =
                rollouts.index(rollout -> List.of(rollout.policyKey().name()));
    }

    @Override
    public boolean handles(RolloutSpec spec) {
        return true;
    }

    @Override
    public Observed<SourceReport> read(Rollout rollout) {
        return Observed.of(
                () -> {
                    PolicyLookup lookup = policy(rollout);
                    return ImagePolicyReports.of(rollout, lookup, metadata(rollout, lookup));
                },
                () -> policies.doubt(policy -> policy.key().equals(rollout.policyKey())).stream()
                        .toList());
    }

    @Override
    public long seenAt(Rollout rollout) {
        return policies.seenAt(rollout.policyKey());
    }

    @Override
    public void onChange(Consumer<ObjectKey> listener) {
        Consumer<Rollout> changed = rollout -> listener.accept(rollout.key());
        policies.onChange((before, after) -> {
            ObjectKey policy = requireNonNullElse(after, before).key();
            // A policy that comes or goes also changes the hint for Rollouts that miss one of its name.
            (before == null || after == null ? missingOrUsing(policy) : rolloutsByPolicy.get(policy.toString()))
                    .forEach(changed);
        });
        policies.onFreshnessChange(() -> {
            if (policies.freshness().isTrusted()) {
                rollouts.all().forEach(changed);
            }
        });
        metadata.onChange(listener);
    }

    private Metadata metadata(Rollout rollout, PolicyLookup lookup) {
        Optional<ObjectKey> repository =
                lookup instanceof PolicyLookup.Found found ? found.policy().repositoryKey() : Optional.empty();
        return repository
                .filter(key -> references.crossNamespace()
                        || key.namespace().equals(rollout.metadata().namespace()))
                .map(key -> metadata.lookUp(
                        rollout.key(),
                        key,
                        Descriptions.wanted(rollout.status()),
                        Descriptions.retryInterval(rollout.spec())))
                .orElse(Metadata.NONE);
    }

    private List<Rollout> missingOrUsing(ObjectKey policy) {
        return rolloutsByPolicyName.get(policy.name()).stream()
                .filter(rollout -> rollout.policyKey().equals(policy)
                        || policies.get(rollout.policyKey()).isEmpty())
                .toList();
    }

    private PolicyLookup policy(Rollout rollout) {
        ObjectKey key = rollout.policyKey();
        if (!references.crossNamespace()
                && !key.namespace().equals(rollout.metadata().namespace())) {
            return new PolicyLookup.CrossNamespaceRefused();
        }
        if (policies.freshness() instanceof Freshness.NotServed) {
            return new PolicyLookup.FluxNotInstalled();
        }
        return policies.get(key)
                .<PolicyLookup>map(PolicyLookup.Found::new)
                .orElseGet(() -> new PolicyLookup.Missing(policiesByName.get(key.name()).stream()
                        .filter(elsewhere -> references.crossNamespace())
                        .map(elsewhere -> elsewhere.metadata().namespace())
                        .sorted()
                        .toList()));
    }
}
