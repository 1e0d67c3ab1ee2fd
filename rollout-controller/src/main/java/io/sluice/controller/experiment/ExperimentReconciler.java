package io.sluice.controller.experiment;

import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.api.Messages;
import io.sluice.api.Notice;
import io.sluice.api.ObjectKey;
import io.sluice.api.Resource;
import io.sluice.api.experiment.ExperimentStatus;
import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.experiment.Run;
import io.sluice.controller.cluster.Refusals;
import io.sluice.controller.cluster.Shard;
import io.sluice.controller.cluster.Writer;
import io.sluice.controller.experiment.decision.Lifecycle;
import io.sluice.controller.experiment.decision.Move;
import io.sluice.controller.experiment.decision.Scene;
import io.sluice.controller.notify.Notifier;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.work.Reconciler;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads a scene, asks for a move and makes it. */
final class ExperimentReconciler implements Reconciler {
    private static final Logger LOG = LoggerFactory.getLogger(ExperimentReconciler.class);
    private static final Duration STALE_RECHECK = Duration.ofSeconds(2);

    private final WatchCache<GatedDeployment> resources;
    private final Shard shard;
    private final ExperimentReader reader;
    private final PluginRunner pluginRunner;
    private final Writer writer;
    private final DeploymentWriter deployments;
    private final Notifier notifier;
    private final MeterRegistry meters;
    private final Duration lookInterval;
    /** With no finalizer, this is all that is left of a GatedDeployment deleted mid-run. */
    private final Map<ObjectKey, GatedDeployment> running = new ConcurrentHashMap<>();

    ExperimentReconciler(
            WatchCache<GatedDeployment> resources,
            Shard shard,
            ExperimentReader reader,
            PluginRunner pluginRunner,
            Writer writer,
            Notifier notifier,
            MeterRegistry meters,
            Duration lookInterval) {
        this.resources = resources;
        this.shard = shard;
        this.reader = reader;
        this.pluginRunner = pluginRunner;
        this.writer = writer;
        this.deployments = new DeploymentWriter(writer.api());
        this.notifier = notifier;
        this.meters = meters;
        this.lookInterval = lookInterval;
    }

    @Override
    public Collection<ObjectKey> allKeys() {
        return resources.all().stream().map(Resource::key).toList();
    }

    @Override
    public Optional<Instant> reconcile(ObjectKey key) throws ApiFailure {
        if (!resources.freshness().isTrusted()) {
            return Optional.of(Instant.now().plus(STALE_RECHECK));
        }
        GatedDeployment resource = resources
                .get(key)
                .filter(found -> !found.metadata().isDeleting())
                .orElse(null);
        if (resource != null && !shard.owns(resource)) {
            // Its run goes on in the other shard.
            running.remove(key);
        }
        if (resource == null || !shard.owns(resource)) {
            forget(key);
            return Optional.empty();
        }
        running.compute(key, (same, earlier) -> resource.status().run() == null ? null : resource);
        Scene scene = reader.read(resource, pluginRunner.answers(key)).orElse(null);
        if (scene == null) {
            return Optional.empty();
        }
        Move move = Lifecycle.decide(scene, lookInterval, Instant.now());
        GatedDeployment stored = store(resource, move);
        try {
            act(stored, move.action(), scene);
        } catch (ApiFailure e) {
            move = Lifecycle.decide(scene.refused(stored, Refusals.reason(e)), lookInterval, Instant.now());
            store(stored, move);
        }
        return Optional.ofNullable(move.wakeAt());
    }

    private void act(GatedDeployment resource, Move.@Nullable Action action, Scene scene) throws ApiFailure {
        switch (action) {
            case null -> {}
            case Move.MarkTreatment mark -> deployments.mark(mark);
            case Move.Promote promotion -> deployments.promote(promotion);
            case Move.TakeLook look -> pluginRunner.start(resource, look, scene.answers());
        }
    }

    private GatedDeployment store(GatedDeployment read, Move move) throws ApiFailure {
        ExperimentStatus before = read.status();
        if (move.status().equals(before)) {
            return read;
        }
        GatedDeployment stored =
                resources.remember(writer.api().changeStatus(resources.type(), read, before, move.status()));
        for (Notice notice : move.notices()) {
            LOG.info("GatedDeployment {}: {}: {}", read.key(), notice.reason(), Messages.bounded(notice.message()));
            writer.events().send(resources.type(), read.metadata(), notice);
        }
        count(before.run(), move.status());
        notifier.stored(read, stored.status());
        return stored;
    }

    private void count(@Nullable Run before, ExperimentStatus after) {
        Run run = after.run();
        if (before != null && run == null) {
            meters.counter(
                            "sluice.experiments",
                            "outcome",
                            String.valueOf(after.history().getFirst().outcome()))
                    .increment();
        } else if (before != null && run != null && !Objects.equals(before.lastLookTime(), run.lastLookTime())) {
            // A mistyped name is a tenant's text, and must not become a label.
            run.plugins()
                    .forEach(plugin -> meters.counter(
                                    "sluice.experiment.looks",
                                    "plugin",
                                    pluginRunner.knows(plugin.name()) ? plugin.name() : "unknown",
                                    "verdict",
                                    plugin.verdict())
                            .increment());
        }
    }

    private void forget(ObjectKey key) throws ApiFailure {
        reader.release(key);
        pluginRunner.forget(key);
        GatedDeployment deleted = running.remove(key);
        if (deleted != null && reader.sharingTreatment(deleted).findAny().isEmpty()) {
            deployments.clearRun(deleted.treatmentKey());
        }
    }
}
