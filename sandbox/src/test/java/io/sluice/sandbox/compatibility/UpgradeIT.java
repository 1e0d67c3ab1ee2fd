package io.sluice.sandbox.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Service;
import io.sluice.sandbox.SystemTest;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** This build's controller starts on the objects that a release left behind. */
@SystemTest
@Isolated
class UpgradeIT {
    @ParameterizedTest
    @MethodSource("io.sluice.sandbox.compatibility.Baseline#all")
    void aRolloutAtRestStaysAtRest(Baseline baseline, Cluster cluster, Service controller) throws IOException {
        List<KubeObject> stored = baseline.objects();
        List<KubeObject> rollouts = stored.stream()
                .filter(object -> object.string("kind").equals("Rollout"))
                .toList();
        Namespace namespace = cluster.createNamespace(rollouts.getFirst().namespace());
        try {
            controller.stop();
            restore(namespace, stored);
            controller.start();

            rollouts.forEach(rollout -> awaitDecision(namespace, rollout));
            // Nothing but the lack of a new release kept this one at rest.
            new Flux(namespace).publish("steady", "9.0.0");
            namespace.await(
                    "OCIRepository",
                    "steady",
                    target -> target.string("spec.ref.tag").equals("9.0.0"));
            rollouts.stream()
                    .filter(rollout -> !rollout.name().equals("steady"))
                    .forEach(rollout -> assertUnchanged(namespace, rollout));
        } finally {
            namespace
                    .find("ClusterRolloutSchedule", namespace.name())
                    .ifPresent(schedule -> namespace.delete("ClusterRolloutSchedule", schedule.name()));
            namespace.delete("Namespace", namespace.name());
        }
    }

    /** Edits a field that changes no decision, so that the controller has to show that it went over the Rollout. */
    private static void awaitDecision(Namespace namespace, KubeObject stored) {
        long generation = namespace
                .patch("Rollout", stored.name(), "spec: {availableReleasesMinCount: 31}")
                .number("metadata.generation");
        assertThat(generation).isNotEqualTo(stored.number("status.observedGeneration"));
        namespace.eventually("Rollout", stored.name(), rollout -> {
            assertThat(rollout.number("status.observedGeneration")).isEqualTo(generation);
            assertThat(rollout.strings("status.blockers", "kind")).isEqualTo(stored.strings("status.blockers", "kind"));
            assertThat(rollout.condition("Ready").status())
                    .isEqualTo(stored.condition("Ready").status());
        });
        assertUnchanged(namespace, stored);
    }

    private static void assertUnchanged(Namespace namespace, KubeObject stored) {
        KubeObject rollout = namespace.get("Rollout", stored.name());
        for (String field : List.of("id", "version.tag", "timestamp", "bakeStatus")) {
            assertThat(rollout.strings("status.history", field))
                    .as("history[].%s of %s", field, stored.name())
                    .isEqualTo(stored.strings("status.history", field));
        }
        for (String field : List.of("kind", "name", "field", "state")) {
            assertThat(rollout.strings("status.targets", field)).isEqualTo(stored.strings("status.targets", field));
        }
        // Any write of a tag would have moved the generation.
        assertThat(stored.list("status.targets"))
                .isNotEmpty()
                .allSatisfy(target -> assertThat(namespace
                                .get(target.string("kind"), target.string("name"))
                                .number("metadata.generation"))
                        .as("the generation of %s %s", target.string("kind"), target.string("name"))
                        .isEqualTo(1));
    }

    /** The API server refuses any field that today's CRDs do not know. An object gets a new uid, and so do its owners. */
    private static void restore(Namespace namespace, List<KubeObject> stored) {
        Map<String, String> newUids = new HashMap<>();
        List<KubeObject> ownersFirst = stored.stream()
                .sorted(Comparator.comparing(object -> object.has("metadata.ownerReferences")))
                .toList();
        for (KubeObject object : ownersFirst) {
            JsonObject json = object.json().getAsJsonObject().deepCopy();
            json.remove("status");
            List.of("uid", "resourceVersion", "generation").forEach(json.getAsJsonObject("metadata")::remove);
            String manifest = json.toString();
            for (Map.Entry<String, String> uid : newUids.entrySet()) {
                manifest = manifest.replace(uid.getKey(), uid.getValue());
            }
            newUids.put(
                    object.string("metadata.uid"), namespace.create(manifest).string("metadata.uid"));
            if (object.has("status")) {
                namespace.patchStatus(
                        object.string("kind"),
                        object.name(),
                        object.at("status").toString());
            }
        }
    }
}
