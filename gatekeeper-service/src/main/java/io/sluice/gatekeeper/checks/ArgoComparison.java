package io.sluice.gatekeeper.checks;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Absent;
import io.sluice.api.workload.ArgoApplication;
import io.sluice.api.workload.ArgoApplication.Branch;
import io.sluice.api.workload.ArgoApplication.Destination;
import io.sluice.api.workload.ArgoApplication.Spec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whether an Application's status is about its present spec, by the test that makes Argo CD compare it again. */
final class ArgoComparison {
    private static final String REFRESH = "argocd.argoproj.io/refresh";
    private static final Set<Object> ZERO_VALUES = Set.of("", false, 0.0, List.of(), Map.of());
    private static final Branch NO_BRANCH = new Branch(null, null, null);

    private ArgoComparison() {}

    static Optional<String> outdated(ArgoApplication application) {
        if (application.metadata().annotations().containsKey(REFRESH)) {
            return Optional.of("a refresh has been requested, and Argo CD has not done it yet");
        }
        Spec spec = application.spec();
        Spec compared = Optional.ofNullable(application.status().sync())
                .map(ArgoApplication.State::comparedTo)
                .orElse(Spec.EMPTY);
        boolean sameSource = spec.sources().isEmpty()
                ? same(source(spec), compared.source())
                : same(spec.sources(), compared.sources());
        return sameSource && sameDestination(spec.destination(), compared.destination())
                ? Optional.empty()
                : Optional.of("the status is about an earlier " + (sameSource ? "destination" : "source")
                        + "; Argo CD has not compared the present one yet");
    }

    private static Map<String, ?> source(Spec spec) {
        if (spec.sourceHydrator() == null) {
            return spec.source();
        }
        Branch dry = requireNonNullElse(spec.sourceHydrator().drySource(), NO_BRANCH);
        Branch sync = requireNonNullElse(spec.sourceHydrator().syncSource(), NO_BRANCH);
        return Map.of(
                "repoURL", Absent.ifBlank(sync.repository()).orElse(Absent.asEmpty(dry.repository())),
                "path", Absent.asEmpty(sync.path()),
                "targetRevision", Absent.asEmpty(sync.targetBranch()));
    }

    /** A cluster is given by its name or by its server, and some versions of Argo CD fill in the other. */
    private static boolean sameDestination(Destination wanted, Destination compared) {
        return wanted.namespace().equals(compared.namespace())
                && (wanted.name().isEmpty() || wanted.name().equals(compared.name()))
                && (wanted.server().isEmpty() || wanted.server().equals(compared.server()));
    }

    private static boolean same(Object wanted, Object compared) {
        return normal(wanted, false).equals(normal(compared, false));
    }

    /** Argo CD's copy omits some empty fields and adds others. Among a chart's values, false and 0 do count. */
    private static Object normal(@Nullable Object json, boolean chartValues) {
        if (json instanceof List<?> list) {
            return list.stream().map(item -> normal(item, chartValues)).toList();
        }
        if (!(json instanceof Map<?, ?> fields)) {
            return requireNonNullElse(json, "");
        }
        Map<Object, Object> kept = new HashMap<>();
        fields.forEach((name, value) -> {
            Object inner = normal(value, chartValues || name.equals("valuesObject"));
            if (value != null && (chartValues || !ZERO_VALUES.contains(inner))) {
                kept.put(name, inner);
            }
        });
        return kept;
    }
}
