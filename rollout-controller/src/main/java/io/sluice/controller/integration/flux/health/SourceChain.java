package io.sluice.controller.integration.flux.health;

import io.sluice.api.ObjectKey;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.flux.ArtifactGenerator;
import io.sluice.api.flux.HelmReleaseState;
import io.sluice.api.flux.KustomizationState;
import io.sluice.api.flux.SourceRef;
import io.sluice.api.flux.SourceState;
import io.sluice.controller.health.decision.ApplyProgress;
import io.sluice.controller.health.decision.Origin;
import io.sluice.controller.integration.flux.health.decision.UpstreamObjects;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows a Flux object back to the Rollouts' targets: to its source, to the generator of that, and to whatever applies
 * any of them. A link has a say only if a Rollout's tag passes through it.
 */
final class SourceChain {
    /** Whether a Rollout claims an object or something upstream of it, and how far upstream has got. */
    private record Link(boolean carriesTag, ApplyProgress stage) {
        static final Link NONE = new Link(false, UpstreamObjects.PASSED);

        Link and(Link further) {
            return new Link(carriesTag || further.carriesTag, stage.after(further.stage));
        }

        Link then(ApplyProgress own) {
            return carriesTag ? new Link(true, own.after(stage)) : NONE;
        }
    }

    private final ClusterObjectReader.Session reads;
    private final CheckFindings findings;
    private final Instant now;

    /** Each link is read once. One that is still being read has no say, which ends a cycle. */
    private final Map<String, Link> links = new HashMap<>();

    private interface LinkReader {
        Link read(ObjectKey key) throws UnreadableObject;
    }

    /** {@code judged} names the objects, by {@link #id}, that the caller judges itself. */
    SourceChain(ClusterObjectReader.Session reads, CheckFindings findings, Set<String> judged, Instant now) {
        this.reads = reads;
        this.findings = findings;
        this.now = now;
        judged.forEach(id -> links.put(id, Link.NONE));
    }

    static String id(String kind, ObjectKey key) {
        return kind + " " + key;
    }

    /** Whether everything upstream of the object and its source has passed the release on. */
    ApplyProgress upstreamOf(String kind, Resource object, @Nullable Origin source) throws UnreadableObject {
        return above(kind, object).and(above(source)).stage();
    }

    /** Whether a Rollout claims the object, its source, or something upstream of either. */
    boolean carriesTag(String kind, Resource object, @Nullable Origin source) throws UnreadableObject {
        return above(kind, object).and(above(source)).carriesTag();
    }

    @Nullable
    Origin origin(HelmReleaseState release) throws UnreadableObject {
        Optional<SourceRef> source = release.source();
        return source.isEmpty() ? null : origin(source.get(), release);
    }

    Origin origin(SourceRef ref, Resource referrer) throws UnreadableObject {
        ObjectKey key = ref.keyFrom(referrer.key());
        ResourceType<SourceState> type = SourceState.type(ref.kind())
                .orElseThrow(() ->
                        new UnreadableObject("Sluice cannot tell the revision of a source of kind " + ref.kind()));
        return new Origin(ref.kind(), key, reads.get(type, key).orElse(null));
    }

    private Link above(String kind, Resource object) throws UnreadableObject {
        return new Link(findings.noteClaims(kind, object.metadata()), UpstreamObjects.PASSED)
                .and(parent(KustomizationState.TYPE, object, this::kustomization))
                .and(parent(HelmReleaseState.TYPE, object, this::release));
    }

    private Link above(@Nullable Origin source) throws UnreadableObject {
        SourceState state = source == null ? null : source.state();
        return source == null || state == null
                ? Link.NONE
                : above(source.kind(), state).and(generatorOf(state));
    }

    private Link kustomization(ObjectKey key) throws UnreadableObject {
        KustomizationState parent = reads.peek(KustomizationState.TYPE, key).orElse(null);
        if (parent == null) {
            return Link.NONE;
        }
        Origin source = origin(parent.spec().sourceRef(), parent);
        Link bySource = above(source);
        Link link = above(KustomizationState.TYPE.kind(), parent).and(bySource);
        if (!link.carriesTag()) {
            return Link.NONE;
        }
        // Read again: upstream may have changed it meanwhile, and from now on its changes matter.
        KustomizationState current =
                reads.get(KustomizationState.TYPE, parent.key()).orElse(parent);
        return link.then(UpstreamObjects.parent(current, bySource.carriesTag() ? source : null));
    }

    private Link release(ObjectKey key) throws UnreadableObject {
        HelmReleaseState parent = reads.peek(HelmReleaseState.TYPE, key).orElse(null);
        if (parent == null) {
            return Link.NONE;
        }
        Origin source = origin(parent);
        Link link = above(HelmReleaseState.TYPE.kind(), parent).and(above(source));
        return link.carriesTag()
                ? link.then(UpstreamObjects.parent(
                        reads.get(HelmReleaseState.TYPE, parent.key()).orElse(parent), source))
                : Link.NONE;
    }

    private Link generatorOf(SourceState output) throws UnreadableObject {
        SourceRef ref = output.spec().sourceRef();
        return ref == null || !ref.kind().equals(ArtifactGenerator.TYPE.kind())
                ? Link.NONE
                : once("ExternalArtifact", output.key(), key -> generator(ref.keyFrom(key), output));
    }

    private Link generator(ObjectKey key, SourceState output) throws UnreadableObject {
        ArtifactGenerator generator = reads.get(ArtifactGenerator.TYPE, key).orElse(null);
        if (generator == null) {
            return Link.NONE;
        }
        Link link = above(ArtifactGenerator.TYPE.kind(), generator);
        Map<String, Origin> sources = new HashMap<>();
        for (ArtifactGenerator.Source source : generator.spec().sources()) {
            Origin origin = origin(source.ref(), generator);
            sources.put(source.alias(), origin);
            link = link.and(above(origin).then(UpstreamObjects.source(origin)));
        }
        return link.then(UpstreamObjects.generator(generator, sources, output, now));
    }

    /** Flux labels what it applies with the name and namespace of the object that it applies it for. */
    private Link parent(ResourceType<?> type, Resource child, LinkReader reader) throws UnreadableObject {
        Map<String, String> labels = child.metadata().labels();
        var key = new ObjectKey(
                labels.getOrDefault(type.group() + "/namespace", ""), labels.getOrDefault(type.group() + "/name", ""));
        return key.namespace().isEmpty() || key.name().isEmpty() ? Link.NONE : once(type.kind(), key, reader);
    }

    private Link once(String kind, ObjectKey key, LinkReader reader) throws UnreadableObject {
        Link link = links.putIfAbsent(id(kind, key), Link.NONE);
        if (link == null) {
            link = reader.read(key);
            links.put(id(kind, key), link);
        }
        return link;
    }
}
