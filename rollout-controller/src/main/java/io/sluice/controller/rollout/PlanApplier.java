package io.sluice.controller.rollout;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.sluice.api.Messages;
import io.sluice.api.Notice;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.Rollout;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.cluster.Refusals;
import io.sluice.controller.cluster.Writer;
import io.sluice.controller.notify.Notifier;
import io.sluice.controller.port.TargetDriver;
import io.sluice.controller.port.model.TargetWrite;
import io.sluice.controller.rollout.decision.input.CheckWrite;
import io.sluice.controller.rollout.decision.plan.RolloutPlan;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.MergePatch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Carries out a {@link RolloutPlan}. A step that fails ends the pass; the next one decides afresh. */
final class PlanApplier {
    private static final Logger LOG = LoggerFactory.getLogger(PlanApplier.class);

    /** The Rollout as it is now stored, and the writes that were refused, as a snapshot lists them. */
    record Result(Rollout rollout, Map<String, String> refusals) {}

    private final Writer writer;
    private final ClusterView cluster;
    private final Map<String, TargetDriver> drivers;
    private final RolloutMetrics metrics;
    private final Notifier notifier;

    PlanApplier(
            Writer writer, ClusterView cluster, List<TargetDriver> drivers, RolloutMetrics metrics, Notifier notifier) {
        this.writer = writer;
        this.cluster = cluster;
        this.drivers = drivers.stream().collect(Collectors.toMap(TargetDriver::kind, Function.identity()));
        this.metrics = metrics;
        this.notifier = notifier;
    }

    @CanIgnoreReturnValue
    Result apply(Rollout read, RolloutPlan plan) throws ApiFailure {
        for (CheckWrite reset : plan.checkWrites()) {
            try {
                cluster.checks()
                        .remember(writer.api()
                                .changeStatus(
                                        HealthCheck.TYPE,
                                        reset.check(),
                                        reset.check().status(),
                                        reset.status()));
            } catch (ApiFailure e) {
                return new Result(read, Map.of(reset.id(), Refusals.reason(e)));
            }
        }
        Rollout recorded = plan.status().equals(read.status()) ? confirm(read, plan) : record(read, plan);
        Map<String, String> refusals = writeTargets(plan);
        return new Result(
                plan.annotationsToRemove().isEmpty() ? recorded : removeAnnotations(recorded, plan), refusals);
    }

    /** Another leader or shard may have moved on. A write of no change is refused unless the Rollout is as read. */
    private Rollout confirm(Rollout read, RolloutPlan plan) throws ApiFailure {
        if (plan.targetWrites().stream().anyMatch(TargetWrite::setsTag)) {
            writer.api().changeStatus(Rollout.TYPE, read, read.status(), read.status());
        }
        return read;
    }

    private Rollout record(Rollout read, RolloutPlan plan) throws ApiFailure {
        Rollout stored = cluster.rollouts()
                .remember(writer.api().changeStatus(Rollout.TYPE, read, read.status(), plan.status()));
        for (Notice notice : plan.notices()) {
            LOG.info("Rollout {}: {}: {}", read.key(), notice.reason(), Messages.bounded(notice.message()));
            writer.events().send(Rollout.TYPE, read.metadata(), notice);
        }
        metrics.count(plan);
        // An older CRD prunes what it does not know. Acting on a record that was not kept would repeat for ever.
        if (!stored.status().equals(plan.status())) {
            throw ApiFailure.unanswered(
                    "the API server did not keep the whole status; update the CRDs: kubectl apply -k deploy/crds");
        }
        notifier.stored(read, plan.status(), plan.notices());
        return stored;
    }

    private Map<String, String> writeTargets(RolloutPlan plan) throws ApiFailure {
        Map<String, String> refusals = new HashMap<>();
        for (TargetWrite write : plan.targetWrites()) {
            Optional<String> refusal =
                    requireNonNull(drivers.get(write.seen().id().kind())).write(write);
            refusal.ifPresent(why -> refusals.put(write.id(), why));
            if (refusal.isPresent() && !write.setsTag()) {
                LOG.warn(
                        "Cannot write {}, so a restore would not bring back its exclusions: {}",
                        write.id(),
                        refusal.get());
            }
        }
        return refusals;
    }

    private Rollout removeAnnotations(Rollout rollout, RolloutPlan plan) throws ApiFailure {
        MergePatch patch = new MergePatch().onlyIfUnchanged(rollout.metadata());
        plan.annotationsToRemove().forEach(name -> patch.set(List.of("metadata", "annotations", name), null));
        return cluster.rollouts().remember(writer.api().patch(Rollout.TYPE, rollout.key(), patch));
    }
}
