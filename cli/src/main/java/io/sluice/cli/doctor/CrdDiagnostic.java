package io.sluice.cli.doctor;

import io.sluice.api.Messages;
import io.sluice.api.ResourceType;
import io.sluice.cli.shipped.Definition;
import io.sluice.cli.shipped.Schema;
import io.sluice.cli.shipped.Shipped;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether the cluster has the CRDs that this version needs. An older one silently drops the fields that it lacks. */
final class CrdDiagnostic {
    private static final Diagnosis.Of CRDS = new Diagnosis.Of("CRDs");
    private static final String APPLY =
            "Apply Sluice's CRDs over what is there, and never delete one: kubectl apply -k deploy/crds";

    private CrdDiagnostic() {}

    static List<Diagnosis> run(Api api) throws ApiFailure {
        List<Diagnosis> findings = new ArrayList<>();
        for (ResourceType<?> type : Shipped.KINDS) {
            Definition shipped = Shipped.definition(type);
            try {
                judge(shipped, api.get(Definition.TYPE, shipped.key()).orElse(null))
                        .ifPresent(findings::add);
            } catch (ApiFailure e) {
                if (!e.isForbidden()) {
                    throw e;
                }
                findings.add(
                        api.served(type).isEmpty()
                                ? missing(shipped)
                                : CRDS.skipped(
                                        "You may not read CRDs, so the fields of those that are served were not compared"));
            }
        }
        return CRDS.conclude(
                findings.stream().distinct(),
                Stream.empty(),
                "All " + Shipped.KINDS.size() + " are served, with every field");
    }

    static Optional<Diagnosis> judge(Definition shipped, @Nullable Definition installed) {
        if (installed == null) {
            return Optional.of(missing(shipped));
        }
        String name = shipped.metadata().name();
        if (installed.metadata().isDeleting()) {
            return Optional.of(CRDS.error(
                    name + " is being deleted, with all of its objects",
                    "Once it is gone, apply it again and restore the objects"));
        }
        Schema schema = installed.schemaServedAt(shipped.version()).orElse(null);
        if (schema == null) {
            return Optional.of(CRDS.error(name + " does not serve " + shipped.version(), APPLY));
        }
        List<String> lacking = shipped.schema().fieldsMissingFrom(schema, "").toList();
        return lacking.isEmpty()
                ? Optional.empty()
                : Optional.of(CRDS.error(
                        name + " is older than this CLI, or another tool's: it lacks " + Messages.listed(lacking),
                        APPLY));
    }

    private static Diagnosis missing(Definition shipped) {
        return CRDS.error(shipped.metadata().name() + " is not installed", APPLY);
    }
}
