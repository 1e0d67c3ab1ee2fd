package io.sluice.controller.integration.flux.health;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Messages;
import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.flux.HelmReleaseState;
import io.sluice.api.flux.KustomizationState;
import io.sluice.api.flux.OciRepository;
import io.sluice.api.workload.ArgoRollout;
import io.sluice.api.workload.Canary;
import io.sluice.api.workload.Conditioned;
import io.sluice.api.workload.Deployment;
import io.sluice.api.workload.StatefulSet;
import io.sluice.controller.cluster.ReferencePolicy;
import io.sluice.controller.health.decision.Applied;
import io.sluice.controller.health.decision.ApplyProgress;
import io.sluice.controller.health.decision.HelmReleases;
import io.sluice.controller.health.decision.Kstatus;
import io.sluice.controller.health.decision.Kustomizations;
import io.sluice.controller.health.decision.Origin;
import io.sluice.controller.health.decision.Verdict;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One look at a Flux object, reading in the order in which a release arrives: source, then workloads. */
final class FluxHealthReader {
    private static final String KUSTOMIZATION = KustomizationState.TYPE.kind();
    private static final String HELM_RELEASE = HelmReleaseState.TYPE.kind();

    /** The kinds that are searched by label when Flux has no inventory of a Helm release. */
    private static final List<ResourceType<?>> LABELLED = List.of(
            Deployment.TYPE,
            StatefulSet.TYPE,
            new ResourceType<>("apps", List.of("v1"), "daemonsets", "DaemonSet", MetadataOnly.class),
            Conditioned.JOB,
            Canary.TYPE,
            ArgoRollout.TYPE);

    /** How many Flux objects may lie one inside the other. */
    private static final int MAX_DEPTH = 5;

    private interface ProgressReader<T> {
        ApplyProgress read(T object) throws UnreadableObject;
    }

    private final ClusterObjectReader.Session reads;
    private final CheckFindings findings;
    private final ReferencePolicy references;
    private final boolean wasHealthy;
    private final Instant now;

    /** The objects whose inventories are being read. */
    private final Set<String> open = new HashSet<>();

    /** The objects through which a Rollout's tag passes. */
    private final Set<String> carriers = new HashSet<>();

    FluxHealthReader(
            ClusterObjectReader.Session reads,
            CheckFindings findings,
            ReferencePolicy references,
            boolean wasHealthy,
            Instant now) {
        this.references = references;
        this.reads = reads;
        this.findings = findings;
        this.wasHealthy = wasHealthy;
        this.now = now;
    }

    Verdict kustomization(ObjectKey key) throws UnreadableObject {
        Optional<KustomizationState> found = reads.get(KustomizationState.TYPE, key);
        return found.isEmpty() ? missing(KUSTOMIZATION, key) : kustomization(found.get(), ApplyProgress.ALWAYS);
    }

    private Verdict kustomization(KustomizationState found, Instant notBefore) throws UnreadableObject {
        ObjectKey key = found.key();
        boolean nested = !open.isEmpty();
        open.add(SourceChain.id(KUSTOMIZATION, key));
        try {
            ApplyProgress stage = stage(found);
            if (nested
                    && (Collections.disjoint(open, carriers)
                            || found.inventory().isEmpty())) {
                return stage.verdict().about(KUSTOMIZATION, key);
            }
            Optional<Verdict> blind = Kustomizations.withoutInventory(found, stage.verdict());
            if (blind.isPresent()) {
                findings.skip(false);
                return (stage.verdict().isHealthy() ? blind.get() : stage.verdict()).about(KUSTOMIZATION, key);
            }
            if (stage.objectsSince() == null) {
                return skip(found.inventory(), stage).about(KUSTOMIZATION, key);
            }
            Instant since = Collections.max(List.of(notBefore, stage.objectsSince()));
            String revision = revision(found, found.status().lastAttemptedRevision());
            List<Verdict> parts = new ArrayList<>();
            for (KustomizationState.Item item : found.inventory()) {
                Optional<Applied> applied = Applied.of(item);
                parts.add(applied.isPresent() ? object(applied.get(), revision, since) : senseless(item));
            }
            return conclude(KustomizationState.TYPE, found, stage, this::stage, parts);
        } finally {
            open.remove(SourceChain.id(KUSTOMIZATION, key));
        }
    }

    Verdict helmRelease(ObjectKey key) throws UnreadableObject {
        Optional<HelmReleaseState> found = reads.get(HelmReleaseState.TYPE, key);
        return found.isEmpty() ? missing(HELM_RELEASE, key) : release(found.get(), ApplyProgress.ALWAYS);
    }

    private Verdict release(HelmReleaseState release, Instant notBefore) throws UnreadableObject {
        open.add(SourceChain.id(HELM_RELEASE, release.key()));
        try {
            ApplyProgress stage = stage(release);
            if (stage.objectsSince() == null) {
                return skip(release.inventory(), stage).about(HELM_RELEASE, release.key());
            }
            Instant since = Collections.max(List.of(notBefore, stage.objectsSince()));
            List<Verdict> parts = new ArrayList<>();
            Set<Applied> objects = new LinkedHashSet<>();
            for (KustomizationState.Item item : release.inventory()) {
                Applied.of(item).ifPresentOrElse(objects::add, () -> parts.add(senseless(item)));
            }
            String revision = revision(
                    release,
                    release.status().lastAttemptedRevision() + " "
                            + release.status().lastAttemptedRevisionDigest());
            // Flux updates the inventory only when Helm's action has ended.
            if (objects.isEmpty() || !stage.verdict().isHealthy()) {
                objects.addAll(labelled(release));
                findings.reached(Conditioned.JOB.kind(), revision)
                        .forEach(job -> objects.add(Applied.of(Conditioned.JOB, job)));
            }
            objects.stream()
                    .filter(FluxHealthReader::isReadInChart)
                    .forEach(applied -> parts.add(object(applied, revision, since)));
            return conclude(HelmReleaseState.TYPE, release, stage, this::stage, parts);
        } finally {
            open.remove(SourceChain.id(HELM_RELEASE, release.key()));
        }
    }

    /** A large inventory takes a while to read, and the next release may have begun meanwhile. */
    private <T extends Resource> Verdict conclude(
            ResourceType<T> type, T found, ApplyProgress stage, ProgressReader<T> reader, List<Verdict> parts)
            throws UnreadableObject {
        T after = reads.get(type, found.key()).orElse(null);
        if (after == null
                || after.metadata().generation() != found.metadata().generation()
                || !reader.read(after).equals(stage)) {
            return Verdict.pending("changed while its workloads were being read")
                    .lookingAgainBy(now.plusSeconds(1))
                    .about(type.kind(), found.key());
        }
        Verdict own = stage.verdict().isHealthy()
                ? Verdict.healthy(stage.verdict().message()
                        + (parts.isEmpty()
                                ? ", but Sluice found no workload of it, so no pod is checked"
                                : ", and its objects are ready"))
                : stage.verdict();
        return new ApplyProgress(own.about(type.kind(), found.key()), stage.objectsSince()).with(parts);
    }

    private Verdict object(Applied applied, String revision, Instant since) {
        Verdict skipped = Verdict.healthy("is skipped");
        if (!applied.isWorthReading() || open.contains(SourceChain.id(applied.kind(), applied.key()))) {
            return skipped;
        }
        if (open.size() >= MAX_DEPTH && (applied.is(KustomizationState.TYPE) || applied.is(HelmReleaseState.TYPE))) {
            findings.skip(true);
            return Verdict.pending("is nested too deeply to be read; point the check at a Flux object nearer to it")
                    .about(applied.kind(), applied.key());
        }
        try {
            // These two stay Ready for a moment after their source has moved on, which kstatus cannot see.
            if (applied.is(KustomizationState.TYPE)) {
                Optional<KustomizationState> nested =
                        reads.get(KustomizationState.TYPE, applied.key()).filter(WorkloadHealthReader::counts);
                return nested.isEmpty() ? skipped : kustomization(nested.get(), since);
            }
            if (applied.is(HelmReleaseState.TYPE)) {
                Optional<HelmReleaseState> nested =
                        reads.get(HelmReleaseState.TYPE, applied.key()).filter(WorkloadHealthReader::counts);
                return nested.isEmpty() ? skipped : release(nested.get(), since);
            }
            return new WorkloadHealthReader(reads, findings, revision, since, now)
                    .judge(applied)
                    .orElse(skipped)
                    .about(applied.kind(), applied.key());
        } catch (UnreadableObject e) {
            findings.skip(isFlux(applied));
            return e.verdict();
        }
    }

    private ApplyProgress stage(KustomizationState kustomization) throws UnreadableObject {
        var chain = new SourceChain(reads, findings, open, now);
        Origin source = chain.origin(kustomization.spec().sourceRef(), kustomization);
        Instant failingSince = failingSince(kustomization, source).orElse(null);
        return Kustomizations.stage(kustomization, source, wasHealthy, failingSince, now)
                .after(upstream(chain, KUSTOMIZATION, kustomization, source));
    }

    private ApplyProgress stage(HelmReleaseState release) throws UnreadableObject {
        var chain = new SourceChain(reads, findings, open, now);
        Origin source = chain.origin(release);
        return HelmReleases.stage(release, source, wasHealthy, now)
                .after(upstream(chain, HELM_RELEASE, release, source));
    }

    private ApplyProgress upstream(SourceChain chain, String kind, Resource object, @Nullable Origin source)
            throws UnreadableObject {
        if (chain.carriesTag(kind, object, source)) {
            carriers.add(SourceChain.id(kind, object.key()));
        }
        return chain.upstreamOf(kind, object, source);
    }

    /** Changes with a Flux object's spec, and with the revision of its source. */
    private static String revision(Resource object, @Nullable String ofSource) {
        return object.metadata().uid() + " " + object.metadata().generation() + " " + ofSource;
    }

    private Optional<Instant> failingSince(KustomizationState kustomization, Origin source) {
        ObjectMeta object = kustomization.metadata();
        String revision = revision(kustomization, source.revision());
        if (Conditions.isTrue(kustomization.status().conditions(), Condition.READY)) {
            findings.forget(KUSTOMIZATION, object.key());
        }
        Kustomizations.error(kustomization, source)
                .map(Condition::lastTransitionTime)
                .ifPresent(time -> findings.reach(KUSTOMIZATION, object.key(), revision, time));
        return findings.milestone(KUSTOMIZATION, object.key(), revision);
    }

    /** Helm keeps its own list in a Secret, which Sluice may not read. */
    private List<Applied> labelled(HelmReleaseState release) throws UnreadableObject {
        String labels = "%1$s/name=%2$s,%1$s/namespace=%3$s"
                .formatted(
                        HelmReleaseState.TYPE.group(),
                        release.key().name(),
                        release.key().namespace());
        String namespace = Absent.ifBlank(release.spec().targetNamespace())
                .orElse(release.key().namespace());
        List<Applied> found = labelled(namespace, labels);
        // A chart may name another namespace for its objects. But any tenant can put these labels on a workload.
        return found.isEmpty() && release.inventory().isEmpty() && references.crossNamespace()
                ? labelled("", labels)
                : found;
    }

    private List<Applied> labelled(String namespace, String labels) throws UnreadableObject {
        List<Applied> found = new ArrayList<>();
        for (ResourceType<?> type : LABELLED) {
            reads.list(type.readAs(MetadataOnly.class), namespace, labels)
                    .forEach(object -> found.add(Applied.of(type, object.key())));
        }
        return found;
    }

    private Verdict skip(List<KustomizationState.Item> inventory, ApplyProgress stage) {
        findings.skip(
                inventory.stream().flatMap(item -> Applied.of(item).stream()).anyMatch(FluxHealthReader::isFlux));
        return stage.verdict();
    }

    /** Charts hold many custom kinds and large CRDs. Only what the shipped RBAC covers, and can fail a release, is read. */
    private static boolean isReadInChart(Applied applied) {
        return (Kstatus.isBuiltIn(applied) && !applied.is(MetadataOnly.CUSTOM_RESOURCE_DEFINITION))
                || Stream.of(Canary.TYPE, ArgoRollout.TYPE).anyMatch(applied::is)
                || isFlux(applied);
    }

    private static boolean isFlux(Applied applied) {
        return Stream.of(KustomizationState.TYPE, HelmReleaseState.TYPE, OciRepository.TYPE)
                .anyMatch(applied::is);
    }

    private static Verdict senseless(KustomizationState.Item item) {
        return Verdict.pending("Cannot make sense of the inventory entry " + Messages.bounded(item.id(), 200));
    }

    private static Verdict missing(String kind, ObjectKey key) {
        return Verdict.unhealthy("does not exist; create it, or correct the check's annotation", null)
                .about(kind, key);
    }
}
