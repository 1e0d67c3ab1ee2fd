package io.sluice.controller.rollout;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.sluice.api.ObjectKey;
import io.sluice.api.Resource;
import io.sluice.api.flux.Target;
import io.sluice.api.flux.TargetClaims.Claim;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.api.rollout.TargetRecord;
import io.sluice.controller.cluster.Refusals;
import io.sluice.controller.rollout.decision.Plan;
import io.sluice.kube.cache.WatchCache;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Json;
import io.sluice.kube.client.MergePatch;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds and writes the targets of one Flux kind. */
final class TargetKind<T extends Resource> {
    private static final int ATTEMPTS = 20;

    /** Rollouts that share an object take turns, and each then starts from the write before. */
    private final LoadingCache<ObjectKey, Object> locks =
            Caffeine.newBuilder().weakValues().build(key -> new Object());

    private final WatchCache<T> cache;
    private final Function<T, List<Claim>> claims;
    private final WatchCache.Index<T> byRollout;

    TargetKind(WatchCache<T> cache, Function<T, List<Claim>> claims) {
        this.cache = cache;
        this.claims = claims;
        byRollout =
                cache.index(object -> rollouts(object).map(ObjectKey::toString).toList());
    }

    boolean isKindOf(Target target) {
        return cache.type().kind().equals(target.kind());
    }

    Stream<Target> of(ObjectKey rollout) {
        return byRollout.get(rollout.toString()).stream()
                .flatMap(object -> claims.apply(object).stream())
                .filter(claim -> claim.rollout().equals(rollout.name()))
                .map(Claim::target)
                .map(TargetKind::withRecord);
    }

    Optional<String> doubt(ObjectKey rollout) {
        return cache.doubt(object -> object.namespace().equals(rollout.namespace())
                && object.annotations().containsValue(rollout.name()));
    }

    void onChange(Consumer<ObjectKey> listener) {
        cache.onEitherSide(object -> rollouts(object).forEach(listener));
    }

    /** Patches the one key, with its digest and its record. Returns why the value did not stick, if it did not. */
    Optional<String> write(Api api, Plan.TargetWrite write) throws ApiFailure {
        Target target = write.target();
        var change = new MergePatch().set(target.path(), write.value());
        Target.DigestField digest = target.digestField();
        if (digest != null && !Objects.equals(digest.value(), write.digest())) {
            change.set(digest.path(), write.digest());
        }
        if (write.newRecord() != null) {
            setRecord(change, target, write.newRecord());
        }
        try {
            return field(patchInTurn(api, target, change), target)
                    .filter(stored -> !write.value().equals(stored.value()))
                    .map(stored -> "the API server stored \"" + stored.value()
                            + "\" instead; look for a mutating webhook or policy");
        } catch (ApiFailure e) {
            return Optional.of(Refusals.reason(e));
        }
    }

    /** Patches the record alone. Returns why that was refused, if it was. */
    Optional<String> write(Api api, Plan.RecordWrite write) throws ApiFailure {
        var change = new MergePatch();
        setRecord(change, write.target(), write.newRecord());
        try {
            patchInTurn(api, write.target(), change);
            return Optional.empty();
        } catch (ApiFailure e) {
            return Optional.of(Refusals.reason(e));
        }
    }

    private static void setRecord(MergePatch change, Target target, TargetRecord recorded) {
        JsonObject json = Json.write(recorded);
        json.asMap().values().removeIf(value -> value instanceof JsonArray list && list.isEmpty());
        change.set(List.of("metadata", "annotations", target.recordAnnotation()), json.toString());
    }

    private static Target withRecord(Target target) {
        try {
            return target.object()
                    .annotation(target.recordAnnotation())
                    .map(text -> target.withRecord(Json.read(JsonParser.parseString(text), TargetRecord.class)))
                    .orElse(target);
        } catch (JsonParseException e) {
            return target.withRecord(TargetRecord.UNREADABLE);
        }
    }

    @CanIgnoreReturnValue
    private T patchInTurn(Api api, Target target, MergePatch change) throws ApiFailure {
        synchronized (locks.get(target.object().key())) {
            return patch(api, target, change);
        }
    }

    /**
     * The patch names the version of the object that it is for, so one that a deposed leader sent cannot undo what its
     * successor wrote. It is sent again while only other parts of the object have changed.
     */
    private T patch(Api api, Target target, MergePatch change) throws ApiFailure {
        ObjectKey key = target.object().key();
        Optional<T> latest = cache.get(key);
        for (int attempt = 1; ; attempt++) {
            T base = latest.filter(object -> isAsDecidedOn(object, target))
                    .orElseThrow(() -> ApiFailure.conflict(target.id() + " has changed since it was read"));
            try {
                return cache.remember(api.patch(cache.type(), key, change.onlyIfUnchanged(base.metadata())));
            } catch (ApiFailure e) {
                if (!e.isConflict() || attempt == ATTEMPTS) {
                    throw e;
                }
                latest = api.get(cache.type(), key).map(cache::remember);
            }
        }
    }

    private boolean isAsDecidedOn(T object, Target decided) {
        return field(object, decided)
                .filter(now -> now.invalid() == null
                        && Objects.equals(now.value(), decided.value())
                        && now.suspended() == decided.suspended()
                        && Objects.equals(now.digestField(), decided.digestField())
                        && annotations(now).equals(annotations(decided)))
                .isPresent();
    }

    /** The records of the object's other fields are no concern of this one. */
    private static Map<String, String> annotations(Target target) {
        Map<String, String> annotations = new HashMap<>(target.object().annotations());
        annotations
                .keySet()
                .removeIf(name -> RolloutAnnotations.isRecord(name) && !name.equals(target.recordAnnotation()));
        return annotations;
    }

    private Optional<Target> field(T object, Target target) {
        return claims.apply(object).stream()
                .map(Claim::target)
                .filter(stored -> stored.path().equals(target.path()))
                .findFirst();
    }

    private Stream<ObjectKey> rollouts(T object) {
        return claims.apply(object).stream()
                .map(claim -> object.key().sibling(claim.rollout()))
                .distinct();
    }
}
