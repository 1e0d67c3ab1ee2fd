package io.sluice.controller.experiment;

import io.sluice.api.ObjectKey;
import io.sluice.api.Resource;
import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.experiment.PodOwner;
import io.sluice.controller.experiment.decision.Answers;
import io.sluice.controller.experiment.decision.Scene;
import io.sluice.kube.cache.Mirrors;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.Selection;
import io.sluice.kube.work.WorkLoop;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers a scene, watching only the Deployments that are named and, during a run, their ReplicaSets. */
final class ExperimentReader {
    private final WatchCache<GatedDeployment> resources;
    private final WatchCache.Index<GatedDeployment> byTreatment;
    private final Mirrors mirrors;

    ExperimentReader(WatchCache<GatedDeployment> resources, Mirrors mirrors) {
        this.resources = resources;
        this.mirrors = mirrors;
        byTreatment =
                resources.index(resource -> List.of(resource.treatmentKey().toString()));
    }

    void watch(WorkLoop loop) {
        mirrors.onChange(loop::enqueue);
        resources.onEitherSide(resource -> {
            loop.enqueue(resource.key());
            sharingTreatment(resource).forEach(loop::enqueue);
        });
    }

    /** Empty while a watch is catching up; it asks for another pass when it has. */
    Optional<Scene> read(GatedDeployment resource, @Nullable Answers answers) {
        try (Mirrors.Session watches = mirrors.open(resource.key())) {
            PodOwner control =
                    watches.one(PodOwner.DEPLOYMENT, resource.controlKey()).orElse(null);
            PodOwner treatment =
                    watches.one(PodOwner.DEPLOYMENT, resource.treatmentKey()).orElse(null);
            List<PodOwner> replicaSets = Stream.of(control, treatment)
                    .filter(deployment ->
                            deployment != null && resource.status().run() != null)
                    .map(deployment -> Selection.in(deployment.metadata().namespace())
                            .labelled(deployment.spec().selector().describe()))
                    .flatMap(selection -> watches.all(PodOwner.REPLICA_SET, selection).stream())
                    .distinct()
                    .toList();
            Scene.Fault fault = watches.failure()
                    .map(cause -> new Scene.Fault("DeploymentUnreadable", "Cannot watch " + cause))
                    .or(() -> shared(resource))
                    .orElse(null);
            return watches.isCatchingUp()
                    ? Optional.empty()
                    : Optional.of(new Scene(resource, control, treatment, replicaSets, fault, answers, null));
        }
    }

    void release(ObjectKey key) {
        mirrors.release(key);
    }

    /** Two runs on one treatment would promote it on the verdict of either, so neither starts. */
    private Optional<Scene.Fault> shared(GatedDeployment resource) {
        return sharingTreatment(resource)
                .min(Comparator.naturalOrder())
                .map(other -> new Scene.Fault(
                        "TreatmentShared",
                        "GatedDeployment " + other.name()
                                + " has the same treatment; keep one, with the plugins of both"));
    }

    Stream<ObjectKey> sharingTreatment(GatedDeployment resource) {
        return byTreatment.get(resource.treatmentKey().toString()).stream()
                .map(Resource::key)
                .filter(key -> !key.equals(resource.key()));
    }
}
