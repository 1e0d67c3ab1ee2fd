package io.sluice.sandbox.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.sluice.sandbox.KubeObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The manual actions, as a user with Kubernetes' own edit role. */
class ActionsIT extends CliFixture {
    @Test
    void deploySaysWhatItOverridesAndRecordsWho() {
        heldApp("passing: false");

        Cli.Result result = userWith("edit").run("force-deploy", APP, "1.1.0", "-m", "fix for the checkout");

        assertThat(result.expect(0)).containsPattern("Overrides Gate: .*approval");
        assertThat(result.err()).doesNotContain("[y/N]");

        awaitTargetTag("1.1.0");
        KubeObject deploy = json(0, "history", APP).at("deploys[0]");
        assertThat(deploy.string("by")).isEqualTo(nameOf("edit"));
        assertThat(deploy.string("message")).contains("fix for the checkout");
    }

    @Test
    void aPersonIsAskedAndAnythingButYesChangesNothing() {
        heldApp("passing: false");

        Cli.Result declined = cli.answering("\n", "deploy", APP, "1.1.0", "-m", "now");
        assertThat(declined.expect(1)).contains("Nothing was changed");
        assertThat(declined.err()).contains("[y/N]");
        cli.run("deploy", APP, "1.1.0", "-m", "now", "--dry-run").expect(0);
        assertThat(ns.get("Rollout", APP).map("metadata.annotations")).isEmpty();

        cli.answering("y\n", "deploy", APP, "1.1.0", "-m", "now").expect(0);
        awaitTargetTag("1.1.0");
    }

    @Test
    void whatWouldNotWorkIsRefusedAndWritesNothing() {
        heldApp("passing: false");

        assertThat(userWith("view").run("deploy", APP, "1.1.0", "-m", "now").error())
                .contains("forbidden");
        assertThat(cli.run("deploy", APP, "v1.1.0", "-m", "now").error()).contains("did you mean 1.1.0?");
        assertThat(cli.run("deploy", APP, "", "-m", "now").error()).contains("is not a tag");
        assertThat(cli.run("deploy", APP, "1.1.0", "-m", " ").error()).contains("--message is empty");
        assertThat(cli.run("rollback", APP).error()).contains("no good release before 1.0.0");
        assertThat(cli.run("retry", APP).error()).contains("nothing to retry");
        assertThat(cli.run("approve", APP, "1.1.0", "--gate", "approval").error())
                .contains("is closed");
        assertThat(ns.get("Rollout", APP).map("metadata.annotations")).isEmpty();
    }

    @Test
    void rollbackSticksAndASecondGoesFurtherBack() {
        deployedApp();
        for (String tag : List.of("1.1.0", "1.2.0")) {
            flux.publish(APP, tag);
            awaitSuccess(tag);
        }
        Cli editor = userWith("edit");

        assertThat(editor.run("rollback", APP).expect(0)).contains("Deploy 1.1.0 in place of 1.2.0");
        awaitSuccess("1.1.0");
        editor.run("rollback", APP).expect(0);

        awaitTargetTag("1.0.0");
        keeps(rollout -> assertThat(history(rollout)).startsWith("1.0.0", "1.1.0", "1.2.0"));
    }

    @Test
    void aRejectedReleaseStaysLiveIsShownEverywhereAndCanBeTakenBack() {
        deployedApp();
        flux.publish(APP, "1.1.0");
        awaitSuccess("1.1.0");
        Cli editor = userWith("edit");
        editor.run("reject", APP, "1.1.0", "-m", "leaks", "--dry-run").expect(0);
        assertThat(ns.get("Rollout", APP).map("metadata.annotations")).isEmpty();

        assertThat(editor.run("reject", APP, "1.1.0", "-m", "leaks").expect(0))
                .contains("does not roll it back", "Done");

        String rejection = "1.1.0 was rejected by " + nameOf("edit");
        for (String command : List.of("status", "why", "history")) {
            assertThat(cli.run(command, APP).expect(0)).contains(rejection);
        }
        assertThat(cli.run("wait", APP).expect(1)).contains(rejection, "leaks");
        Cli shell = Cli.using(cluster.kubeconfig(cluster.credentials()), "__complete", "-n", ns.name());
        assertThat(shell.run("unreject", APP, "").expect(0).lines()).containsExactly("1.1.0", ":4");
        assertThat(targetTag()).isEqualTo("1.1.0");

        paste(json(0, "why", APP).string("caveats[0].remedies[1].command"));
        await(rollout -> !rollout.has("status.rejectedTags[0]"));
        cli.run("wait", APP).expect(0);
    }

    @Test
    void aReleaseWithNoTargetIsNoSuccess() {
        offer("1.0.0");
        rollout(APP);

        assertThat(cli.run("wait", APP, "--version", "1.0.0").expect(1)).contains("written nowhere");
    }

    @Test
    void aRollbackThatASuspensionHoldsIsNotCalledDone() {
        deployedApp();
        flux.publish(APP, "1.1.0");
        awaitSuccess("1.1.0");
        assertThat(cli.run("suspend", APP).expect(0)).contains("Done. Suspended");

        String output = cli.run("rollback", APP).expect(1);

        assertThat(output).contains("1.0.0 is not out").doesNotContain("Done");
        cli.run("wait", APP, "--version", "1.1.0", "--timeout", "0s").expect(2);
        paste(output.lines().toList().getLast());
        awaitTargetTag("1.0.0");
    }

    @Test
    void aFreezeThatCoversNothingSaysSoFirstAndAsks() {
        deployedApp();
        String[] freeze = {"freeze", "-l", "app=typo", "--until", "1h", "--reason", "incident"};

        assertThat(cli.answering("n\n", freeze).expect(1)).contains("It covers no Rollout");
        assertThat(ns.list("RolloutSchedule")).isEmpty();
        assertThat(cli.run(freeze).expect(0)).contains("holds nothing now").doesNotContain("Done");
    }

    @Test
    void approveAddsToTheListAndRecordsWho() {
        heldApp("allowedVersions: [0.9.0]");
        assertThat(cli.run("approve", APP, "v1.1.0").error()).contains("did you mean 1.1.0?");

        userWith("edit").run("approve", APP, "1.1.0", "--gate", "approval").expect(0);

        awaitTargetTag("1.1.0");
        KubeObject gate = ns.get("RolloutGate", "approval");
        assertThat(gate.strings("spec.allowedVersions")).containsExactly("0.9.0", "1.1.0");
        assertThat(gate.map("metadata.annotations").get("sluice.io/last-approve"))
                .contains(nameOf("edit"));
    }

    @Test
    void aPinAndASuspensionOutlastAnotherApplyOfTheManifest() {
        deployedApp();
        Cli editor = userWith("edit");
        editor.run("pin", APP).expect(0);
        editor.run("suspend", APP).expect(0);

        rollout(APP);

        KubeObject rollout = discover("1.1.0");
        assertThat(rollout.strings("metadata.managedFields", "manager"))
                .contains("sluice-cli")
                .noneMatch(manager -> manager.startsWith("kubectl"));
        assertThat(rollout.string("spec.wantedVersion")).isEqualTo("1.0.0");
        assertThat(editor.run("deploy", APP, "1.1.0", "-m", "now").error()).contains("a pin comes first");
        assertThat(editor.run("resume", APP).expect(0)).contains("1.1.0 is still held");
        assertThat(targetTag()).isEqualTo("1.0.0");
        assertThat(editor.run("unpin", APP).expect(0)).contains("Nothing else holds 1.1.0");
        awaitTargetTag("1.1.0");
        assertThat(json(0, "history", APP).strings("actions", "action"))
                .containsExactly("unpin", "resume", "suspend", "pin");
    }

    @Test
    void retryBakesAFailedReleaseAgain() {
        checkedApp();
        flux.publish(APP, "1.1.0");
        failBakeOf("1.1.0");

        assertThat(userWith("edit").run("retry", APP).expect(0)).contains("Overrides the failed bake");

        reportHealthyOn("1.1.0");
        awaitSuccess("1.1.0");
    }

    @Test
    void aFreezeHoldsUntilItIsEndedAndOtherSchedulesStay() {
        deployedApp();
        ns.apply(
                "{apiVersion: kuberik.com/v1alpha1, kind: RolloutSchedule, metadata: {name: own}, spec: {action: Allow, rolloutSelector: {}, rules: [{name: always}]}}");
        Cli editor = userWith("edit");

        assertThat(editor.run("freeze", "--until", "3d", "--reason", "incident").expect(0))
                .contains("It covers " + ns.name() + "/app");
        discover("1.1.0");

        Instant until = await(rollout -> rollout.has("status.blockers[0].until"))
                .instant("status.blockers[0].until")
                .orElseThrow();
        assertThat(Duration.between(Instant.now(), until)).isBetween(Duration.ofHours(71), Duration.ofHours(73));
        assertThat(targetTag()).isEqualTo("1.0.0");
        assertThat(editor.run("unfreeze").expect(0)).contains("Frozen by " + nameOf("edit"));
        awaitTargetTag("1.1.0");
        assertThat(ns.list("RolloutSchedule")).extracting(KubeObject::name).containsExactly("own");
    }

    @Test
    void aFreezeOfTheClusterTakesItsOwnGrantAndCoversOnlyItsSelector() {
        deployedApp();
        rollout("other");
        String selector = "team=" + ns.name();
        ns.patch("Rollout", APP, "metadata: {labels: {team: %s}}".formatted(ns.name()));
        String[] freeze = {"freeze", "-A", "-l", selector, "--until", "1h", "--reason", "incident"};
        assertThat(userWith("edit").run(freeze).error()).contains("forbidden");

        cli.run(freeze).expect(0);
        await(rollout -> rollout.has("status.gates[0]"));
        discover("1.1.0");

        ns.await("Rollout", "other", rollout -> history(rollout).contains("1.1.0"));
        assertThat(targetTag()).isEqualTo("1.0.0");
        assertThat(cli.run("unfreeze").expect(0)).contains("Nothing was changed", "Still in force");
        paste(json(1, "why", APP).string("blockers[0].remedies[0].command"));
        awaitTargetTag("1.1.0");
    }
}
