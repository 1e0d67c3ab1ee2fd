package io.sluice.gatekeeper.checks;

import io.sluice.api.Absent;
import io.sluice.api.ObjectMeta;
import io.sluice.api.workload.ArgoApplication;
import io.sluice.kube.readiness.Assessment;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whether an Argo CD Application has settled, and is healthy and in sync. */
final class ArgoReadiness {
    private static final Set<String> BUSY = Set.of("Running", "Terminating");
    private static final Set<String> BROKEN = Set.of("Failed", "Error");
    private static final Set<String> BLINDING_CONDITIONS = Set.of("ComparisonError", "InvalidSpecError");

    private ArgoReadiness() {}

    static Assessment of(ArgoApplication application, ObjectMeta gate, boolean requireHealthy, boolean requireSynced) {
        ArgoApplication.Status status = application.status();
        return unsettled(application, gate)
                .or(() -> status.conditions().stream()
                        .map(condition -> Absent.asEmpty(condition.type()))
                        .filter(BLINDING_CONDITIONS::contains)
                        .findFirst()
                        .map(type -> "application has the condition " + type))
                .or(() -> ArgoComparison.outdated(application))
                .or(() -> mismatch("health", status.health(), "Healthy").filter(why -> requireHealthy))
                .or(() -> mismatch("sync", status.sync(), "Synced").filter(why -> requireSynced))
                .map(Assessment::waiting)
                .orElseGet(() ->
                        Assessment.ready("application is " + word(status.health()) + " and " + word(status.sync())));
    }

    /** Health is worked out apart from syncs, so it means nothing during one, nor until it has been looked at since. */
    private static Optional<String> unsettled(ArgoApplication application, ObjectMeta gate) {
        // A dry run changes nothing, and Argo CD does not look again after one.
        ArgoApplication.OperationState last = Optional.ofNullable(
                        application.status().operationState())
                .filter(state -> !state.isDryRun())
                .orElseGet(() -> new ArgoApplication.OperationState(null, null));
        String phase = Absent.asEmpty(last.phase());
        if ((application.operation() != null && !application.operation().isDryRun()) || BUSY.contains(phase)) {
            return Optional.of("a sync operation is " + (BUSY.contains(phase) ? phase : "pending")
                    + (deploys(application, gate)
                            ? "; this Gate belongs to that Application, so its own sync would wait for itself: remove this check"
                            : ""));
        }
        if (BROKEN.contains(phase)) {
            return Optional.of(
                    "the last sync operation ended as " + phase
                            + "; Argo CD does not try again while the application is Synced, so fix the cause and sync it once by hand");
        }
        Instant reconciled = application.status().reconciledAt();
        if (last.finishedAt() != null && (reconciled == null || reconciled.isBefore(last.finishedAt()))) {
            return Optional.of("not reconciled since the sync finished at " + last.finishedAt());
        }
        return Optional.empty();
    }

    /** Outside Argo CD's own namespace, an Application tracks its objects as {@code namespace_name}. */
    private static boolean deploys(ArgoApplication application, ObjectMeta gate) {
        String owner = gate.annotation("argocd.argoproj.io/tracking-id")
                .map(id -> id.replaceFirst(":.*", ""))
                .orElse(gate.labels()
                        .getOrDefault(
                                "argocd.argoproj.io/instance",
                                gate.labels().getOrDefault("app.kubernetes.io/instance", "")));
        ObjectMeta app = application.metadata();
        return owner.equals(app.name()) || owner.equals(app.namespace() + "_" + app.name());
    }

    private static Optional<String> mismatch(String what, ArgoApplication.@Nullable State state, String wanted) {
        return word(state).equals(wanted)
                ? Optional.empty()
                : Optional.of(what + " status is \"" + word(state) + "\", want " + wanted);
    }

    private static String word(ArgoApplication.@Nullable State state) {
        return Assessment.quoted(state == null ? null : state.status());
    }
}
