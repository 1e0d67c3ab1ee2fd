package io.sluice.controller.integration.flux;

import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectRef;
import io.sluice.api.flux.Target;
import io.sluice.api.flux.TargetClaims;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.controller.integration.kubernetes.FieldClaim;
import io.sluice.controller.port.model.TargetId;
import io.sluice.controller.port.model.TargetState;
import io.sluice.controller.port.model.TargetTraits;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Describes the fields of Flux's objects as targets. */
@Internal
public final class FluxTargets {
    private static final String FLUX = "Flux";
    private static final String CONFLICT_REMEDY =
            "If Flux applies it from Git, remove that key there or list it under the parent Kustomization's spec.ignore";

    static final String OCI_REPOSITORY_HINT = "an OCIRepository with " + RolloutAnnotations.ROLLOUT;
    static final String HELM_RELEASE_HINT = "a HelmRelease with " + RolloutAnnotations.ROLLOUT;
    static final String KUSTOMIZATION_HINT =
            "a Kustomization with " + RolloutAnnotations.PREFIX + "substitute.<VAR>.from";

    public static final List<String> HINTS = List.of(HELM_RELEASE_HINT, KUSTOMIZATION_HINT, OCI_REPOSITORY_HINT);

    private FluxTargets() {}

    /** The target with the record in its annotation. */
    public static TargetState stateOf(Target target) {
        return claim(new TargetClaims.Claim("", target), List.of()).stateOn(target.object());
    }

    /** {@code consumers} are the suspended objects that have this one as their source. */
    static List<FieldClaim> claims(List<TargetClaims.Claim> claims, Supplier<List<ObjectRef>> consumers) {
        return claims.stream().map(claim -> claim(claim, consumers.get())).toList();
    }

    private static FieldClaim claim(TargetClaims.Claim claim, List<ObjectRef> consumers) {
        Target target = claim.target();
        ObjectKey key = target.object().key();
        Target.DigestField digest = target.digestField();
        var traits = new TargetTraits(
                FLUX,
                CONFLICT_REMEDY,
                target.isChartVersion(),
                digest != null,
                target.fluxDefault().orElse(null));
        var state = new TargetState(
                new TargetId(target.kind(), key, target.field()),
                traits,
                target.object().generation(),
                target.hasNoTag() ? null : target.value(),
                digest == null ? null : digest.value(),
                null,
                target.invalid(),
                target.overriddenBy(),
                Stream.concat(
                                Stream.of(ObjectRef.of(target.kind(), key)).filter(own -> target.suspended()),
                                consumers.stream())
                        .toList());
        return new FieldClaim(
                claim.rollout(),
                state,
                target.path(),
                digest == null ? null : digest.path(),
                target.recordAnnotation());
    }
}
