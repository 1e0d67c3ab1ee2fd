package io.sluice.controller.integration.kubernetes;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.Resource;
import io.sluice.api.rollout.Rollout;
import io.sluice.controller.cluster.Refusals;
import io.sluice.controller.cluster.Writer;
import io.sluice.controller.port.TargetDriver;
import io.sluice.controller.port.model.Observed;
import io.sluice.controller.port.model.TargetState;
import io.sluice.controller.port.model.TargetWrite;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.MergePatch;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** The driver for any kind of Kubernetes object in which the tag is a string that a merge patch can set. */
@Internal
public final class KubernetesFieldDriver<T extends Resource> implements TargetDriver {
    private static final int ATTEMPTS = 20;

    /** Rollouts that share an object take turns, and each then starts from the write before. */
    private final LoadingCache<ObjectKey, Object> locks =
            Caffeine.newBuilder().weakValues().build(key -> new Object());

    private final Api api;
    private final WatchCache<T> cache;
    private final String consentHint;
    private final Function<T, List<FieldClaim>> claims;
    private final WatchCache.Index<T> byRollout;
    private final List<Consumer<ObjectKey>> listeners = new CopyOnWriteArrayList<>();

    /** {@code claims} reads from an object which Rollouts set which of its fields. */
    public KubernetesFieldDriver(
            Writer writer, WatchCache<T> cache, String consentHint, Function<T, List<FieldClaim>> claims) {
        this.api = writer.api();
        this.cache = cache;
        this.consentHint = consentHint;
        this.claims = claims;
        byRollout =
                cache.index(object -> rollouts(object).map(ObjectKey::toString).toList());
        cache.onEitherSide(this::announce);
    }

    @Override
    public String kind() {
        return cache.type().kind();
    }

    @Override
    public String consentHint() {
        return consentHint;
    }

    @Override
    public Observed<List<TargetState>> targets(Rollout rollout) {
        ObjectKey key = rollout.key();
        return Observed.of(
                () -> byRollout.get(key.toString()).stream()
                        .flatMap(object -> claimsBy(key, object).map(claim -> claim.stateOn(object.metadata())))
                        .toList(),
                () -> cache
                        .doubt(object -> object.namespace().equals(key.namespace())
                                && object.annotations().containsValue(key.name()))
                        .stream()
                        .toList());
    }

    @Override
    public Optional<String> write(TargetWrite write) throws ApiFailure {
        T written;
        try {
            synchronized (locks.get(write.seen().id().key())) {
                written = patch(write);
            }
        } catch (ApiFailure e) {
            return Optional.of(Refusals.reason(e));
        }
        return claim(written, write)
                .map(FieldClaim::state)
                .filter(stored -> write.setsTag() && !Objects.equals(write.tag(), stored.tag()))
                .map(stored -> "the API server stored \"" + stored.tag()
                        + "\" instead; look for a mutating webhook or policy");
    }

    @Override
    public void onChange(Consumer<ObjectKey> listener) {
        listeners.add(listener);
    }

    /**
     * The patch names the version of the object that it is for, so one that a former leader sent cannot undo what its
     * successor wrote. It is sent again while only other parts of the object have changed.
     */
    private T patch(TargetWrite write) throws ApiFailure {
        ObjectKey key = write.seen().id().key();
        Optional<T> latest = cache.get(key);
        for (int attempt = 1; ; attempt++) {
            MergePatch patch = latest.flatMap(object -> claim(object, write)
                            .filter(claim -> claim.stateOn(object.metadata()).saysTheSameAs(write.seen()))
                            .map(claim -> claim.patch(write).onlyIfUnchanged(object.metadata())))
                    .orElseThrow(() -> ApiFailure.conflict(write.seen().id() + " has changed since it was read"));
            try {
                return cache.remember(api.patch(cache.type(), key, patch));
            } catch (ApiFailure e) {
                if (!e.isConflict() || attempt == ATTEMPTS) {
                    throw e;
                }
                latest = api.get(cache.type(), key).map(cache::remember);
            }
        }
    }

    private Optional<FieldClaim> claim(T object, TargetWrite write) {
        return claimsBy(write.rollout(), object)
                .filter(claim -> claim.state().id().equals(write.seen().id()))
                .findFirst();
    }

    private Stream<FieldClaim> claimsBy(ObjectKey rollout, T object) {
        return claims.apply(object).stream().filter(claim -> claim.rollout().equals(rollout.name()));
    }

    /** For an adapter whose claims also rest on other objects than this one. */
    public void announce(T object) {
        rollouts(object).forEach(rollout -> listeners.forEach(listener -> listener.accept(rollout)));
    }

    private Stream<ObjectKey> rollouts(T object) {
        return claims.apply(object).stream()
                .map(claim -> object.key().sibling(claim.rollout()))
                .distinct();
    }
}
