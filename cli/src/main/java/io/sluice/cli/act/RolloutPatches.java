package io.sluice.cli.act;

import io.sluice.api.ObjectMeta;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.cli.explain.Receipt;
import io.sluice.kube.client.MergePatch;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The fields that manual actions write. */
final class RolloutPatches {
    static final List<String> PIN = List.of("spec", "wantedVersion");
    static final List<String> SUSPEND = List.of("spec", "suspend");

    private RolloutPatches() {}

    static List<String> annotation(String name) {
        return List.of("metadata", "annotations", name);
    }

    /** A patch that records who acts, and that the server refuses if the object is no longer as it was judged. */
    static MergePatch signed(ObjectMeta read, Receipt receipt) {
        return new MergePatch().onlyIfUnchanged(read).set(annotation(receipt.annotation()), receipt.json());
    }

    /** Sets or removes both, so that history never gives one person's message to another's deploy. */
    static MergePatch attributed(MergePatch patch, @Nullable String user, @Nullable String message) {
        return patch.set(annotation(RolloutAnnotations.DEPLOY_USER), user)
                .set(annotation(RolloutAnnotations.DEPLOY_MESSAGE), message);
    }

    /** No field manager helps where the manifest in Git sets the same field. */
    static Stream<String> gitOpsWarning(ObjectMeta object, String field) {
        boolean flux = object.labels().containsKey("kustomize.toolkit.fluxcd.io/name")
                || object.labels().containsKey("helm.toolkit.fluxcd.io/name");
        boolean argo = object.annotations().containsKey("argocd.argoproj.io/tracking-id");
        return flux || argo
                ? Stream.of((flux ? "Flux" : "Argo CD") + " applies this object. If its manifest sets " + field
                        + ", change it there too, or it may be put back")
                : Stream.empty();
    }
}
