package io.sluice.sandbox.chaos;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.KubeObject;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckpointTest {

    /** The Rollout has 1.0.0 as its current release, and knows 2.0.0. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # latest | target | bake | annotation | hold | debt
            1.0.0 | 1.0.0 | Succeeded |                       |         |
            3.0.0 | 1.0.0 | Succeeded |                       | closed  | has not discovered 3.0.0
            1.0.0 | 0.9.0 | Succeeded |                       |         | its target holds "0.9.0"
            1.0.0 | 1.0.0 | Deploying |                       |         | has not finished with 1.0.0
            1.0.0 | 1.0.0 | Succeeded | force-deploy: 2.0.0   |         | its annotations
            1.0.0 | 1.0.0 | Failed    | retry: now            |         | its annotations
            2.0.0 | 1.0.0 | Succeeded |                       |         | has not deployed 2.0.0
            2.0.0 | 1.0.0 | Succeeded |                       | open    | has not deployed 2.0.0
            2.0.0 | 1.0.0 | Succeeded |                       | display | has not deployed 2.0.0
            2.0.0 | 1.0.0 | Succeeded |                       | closed  |
            2.0.0 | 1.0.0 | Succeeded | bypass-gates: 2.0.0   | closed  | has not deployed 2.0.0
            2.0.0 | 1.0.0 | Succeeded | bypass-gates: 1.5.0   | closed  |
            2.0.0 | 1.0.0 | Failed    |                       |         |
            2.0.0 | 1.0.0 | Failed    | unblock-failed: true  |         | has not deployed 2.0.0
            2.0.0 | 1.0.0 | Succeeded |                       | freeze display |
            2.0.0 | 1.0.0 | Succeeded |                       | freeze  | has no managed gate for freeze-1
            """)
    void tellsWhatIsOwed(String latest, String target, String bake, String annotation, String hold, String debt) {
        String holds = String.valueOf(hold);
        List<KubeObject> gates = new ArrayList<>();
        if (holds.equals("open") || holds.equals("closed")) {
            gates.add(object(
                    "name: gate-1", "spec: {rolloutRef: {name: app}, passing: %s}".formatted(holds.equals("open"))));
        }
        if (holds.contains("display")) {
            gates.add(object(
                    "name: freeze-1-app, ownerReferences: [{}]", "spec: {rolloutRef: {name: app}, passing: false}"));
        }
        KubeObject rollout = object(
                "name: app, annotations: {%s}".formatted(annotation == null ? "" : "rollout.kuberik.com/" + annotation),
                "status: {availableReleases: [{tag: 1.0.0}, {tag: 2.0.0}], history: [{version: {tag: 1.0.0}, bakeStatus: %s}]}"
                        .formatted(bake));

        List<String> debts = new Checkpoint(
                        "a fault",
                        true,
                        List.of(rollout),
                        List.of(object("name: app", "status: {latestRef: {tag: %s}}".formatted(latest))),
                        List.of(object("name: app", "spec: {ref: {tag: %s}}".formatted(target))),
                        gates,
                        holds.contains("freeze")
                                ? List.of(
                                        object("name: freeze-1", "spec: {rolloutSelector: {matchLabels: {app: app}}}"))
                                : List.of(),
                        List.of())
                .debts();

        assertOwed(debts, debt);
    }

    /** The policy's latest is 2.0.0, and the Rollout has 1.0.0. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # spec | bake | awaits bakes | failed | staging | dependency ready | debt
            bakeTime: 4s                   | InProgress | true  | 0.9.0 | 1.0.0 Succeeded  | true  | has not finished
            bakeTime: 4s                   | InProgress | false | 0.9.0 | 1.0.0 Succeeded  | true  |
            suspend: false                 | InProgress | false | 0.9.0 | 1.0.0 Succeeded  | true  | has not finished
            bakeTime: 4s                   | Succeeded  | false | 0.9.0 | 1.0.0 Succeeded  | true  | has not deployed
            bakeTime: 4s                   | Succeeded  | true  | 2.0.0 | 1.0.0 Succeeded  | true  |
            promoteFrom: [{name: staging}] | Succeeded  | true  | 0.9.0 | 2.0.0 Succeeded  | true  | has not deployed
            promoteFrom: [{name: staging}] | Succeeded  | false | 0.9.0 | 2.0.0 InProgress | true  |
            promoteFrom: [{name: staging}] | Succeeded  | true  | 0.9.0 | 1.0.0 Succeeded  | true  |
            dependsOn: [{name: app}]       | Succeeded  | true  | 0.9.0 | 1.0.0 Succeeded  | true  | has not deployed
            dependsOn: [{name: app}]       | Succeeded  | true  | 0.9.0 | 1.0.0 Succeeded  | false |
            """)
    void allowsForBakesStagesAndDependencies(
            String spec, String bake, boolean awaitsBakes, String failed, String staging, boolean ready, String debt) {
        KubeObject rollout = object(
                "name: app",
                "spec: {%s}, status: {availableReleases: [{tag: 2.0.0}], failedTags: [%s], history: [{version: {tag: 1.0.0}, bakeStatus: %s}]}"
                        .formatted(spec, failed, bake));
        KubeObject stage = object(
                "name: staging",
                "status: {history: [{version: {tag: %s}]}".formatted(staging.replace(" ", "}, bakeStatus: ")));

        List<String> debts = new Checkpoint(
                        "a fault",
                        awaitsBakes,
                        List.of(rollout, stage),
                        List.of(object("name: app", "status: {latestRef: {tag: 2.0.0}}")),
                        List.of(object("name: app", "spec: {ref: {tag: 1.0.0}}")),
                        List.of(),
                        List.of(),
                        List.of(object("name: app", "endpoints: [{conditions: {ready: %s}}]".formatted(ready))))
                .debts();

        assertOwed(debts.stream().filter(found -> found.startsWith("shop/app")).toList(), debt);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # entry                          | gate passes | debt
            cause: Automatic, noTarget: true | false       |
            cause: Automatic, noTarget: true | true        | its target holds ""
            cause: Automatic                 | false       | its target holds ""
            cause: Force, noTarget: true     | false       | its target holds ""
            """)
    void aTargetThatComesLaterWaitsOnlyForAHeldFirstWrite(String entry, boolean passing, String debt) {
        String status = "status: {availableReleases: [{tag: 1.0.0}], history: [{version: {tag: 1.0.0}, %s}]}";
        var checkpoint = new Checkpoint(
                "a fault",
                true,
                List.of(object("name: app", status.formatted(entry))),
                List.of(object("name: app", "status: {latestRef: {tag: 1.0.0}}")),
                List.of(object("name: app", "spec: {}")),
                List.of(object("name: gate-1", "spec: {rolloutRef: {name: app}, passing: %s}".formatted(passing))),
                List.of(),
                List.of());

        assertOwed(checkpoint.debts(), debt);
    }

    private static void assertOwed(List<String> debts, String debt) {
        if (debt == null) {
            assertThat(debts).isEmpty();
        } else {
            assertThat(debts).singleElement().asString().contains("shop/app", debt);
        }
    }

    private static KubeObject object(String metadata, String fields) {
        return KubeObject.parse("{metadata: {namespace: shop, %s}, %s}".formatted(metadata, fields));
    }
}
