package io.sluice.cli.explain;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.ObjectRef;
import io.sluice.api.flux.ImagePolicy;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.Rollout;
import io.sluice.cli.Offline;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is made of a status. A history is written newest first, as {@code tag:bakeStatus}, with a cause after a second colon. */
class StandingTest {
    private static Rollout rollout(String spec, String history, String ready, String status) {
        String entries = Stream.of(history.split(" "))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> (entry + ":Automatic").split(":"))
                .map(parts -> "{version: {tag: '%s'}, timestamp: '2026-01-01T00:00:00Z', bakeStatus: %s, cause: %s}"
                        .formatted(parts[0], parts[1], parts[2]))
                .collect(joining(","));
        return Offline.read(Rollout.class, """
                {metadata: {name: app, namespace: shop, generation: 2}, spec: {releasesImagePolicy: {name: app}, %s},
                 status: {observedGeneration: 2, history: [%s], conditions: [{type: Ready, status: '%s', reason: %s, message: text}], %s}}
                """.formatted(
                        spec, entries, ready.equals("BakeTimePassed") ? "True" : "False", ready, status));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''               | a:Succeeded          | BakeTimePassed        | ''                             | Current    | false
            ''               | a:Succeeded          | BakeTimePassed        | observedGeneration: 1          | Unknown    | true
            ''               | a:Succeeded          | BakeTimePassed        | blockers: [{kind: Gate}]       | Held       | true
            ''               | a:Succeeded          | BakeTimePassed        | blockers: [{kind: Invented}]   | Held       | true
            ''               | a:InProgress         | Baking                | blockers: [{kind: Bake}]       | Baking     | true
            ''               | a:Deploying          | Deploying             | ''                             | Deploying  | false
            ''               | a:Failed             | BakeTimeFailed        | ''                             | Failed     | false
            ''               | a:Succeeded:Rollback | BakeTimePassed        | ''                             | RolledBack | false
            ''               | a:Succeeded          | TargetConflict        | targets: [{state: Conflict}]   | Stalled    | true
            ''               | ''                   | PolicyNotFound        | ''                             | Stalled    | true
            ''               | ''                   | WaitingForFirstDeploy | ''                             | Empty      | false
            suspend: true    | a:Succeeded          | BakeTimePassed        | ''                             | Suspended  | false
            wantedVersion: a | a:Succeeded          | BakeTimePassed        | ''                             | Pinned     | false
            """)
    void state(String spec, String history, String ready, String status, State state, boolean held) {
        Standing standing = Standing.of(rollout(spec, history, ready, status));

        assertThat(standing.state()).isEqualTo(state);
        assertThat(standing.held()).isEqualTo(held);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            b:Succeeded                   | ''                              | BAKED
            b:Succeeded                   | observedGeneration: 1           | PENDING
            b:Succeeded                   | targets: [{state: Overridden}]  | PENDING
            b:InProgress                  | ''                              | PENDING
            b:Invented                    | ''                              | PENDING
            b:Failed                      | ''                              | FAILED
            a:Succeeded                   | releaseCandidates: [{tag: b}]   | PENDING
            a:Succeeded                   | ''                              | PENDING
            a:Succeeded:Rollback b:Failed | ''                              | FAILED
            a:Succeeded:Rollback          | failedTags: [b]                 | FAILED
            a:Succeeded:Force b:Succeeded | skippedTags: [b]                | FAILED
            c:Succeeded b:Cancelled       | ''                              | FAILED
            c:Failed b:Succeeded          | ''                              | BAKED
            b:Succeeded                   | rejectedTags: [{tag: b}]        | FAILED
            c:Succeeded b:Succeeded       | rejectedTags: [{tag: b}]        | FAILED
            a:Succeeded                   | rejectedTags: [{tag: b}]        | FAILED
            """)
    void fateOfTheTagB(String history, String status, Fate.Verdict verdict) {
        assertThat(Fate.of(rollout("", history, "BakeTimePassed", status), "b").verdict())
                .isEqualTo(verdict);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            c:Failed b:Succeeded a:Succeeded                 | ''                        | b
            c:Succeeded b:Failed a:Succeeded                 | ''                        | a
            c:Succeeded b:Failed b:Succeeded a:Succeeded     | ''                        | a
            b:Succeeded c:Succeeded b:Succeeded a:Succeeded  | skippedTags: [c]          | a
            c:Failed b:Succeeded a:Succeeded                 | rejectedTags: [{tag: b}]  | a
            c:Failed                                         | lastGoodRelease: {tag: a} | a
            c:Succeeded b:Cancelled                          | lastGoodRelease: {tag: c} |
            """)
    void whereARollbackGoes(String history, String status, String tag) {
        assertThat(LastGood.before(rollout("", history, "BakeTimePassed", status)))
                .isEqualTo(Optional.ofNullable(tag));
    }

    @Test
    void aTagThatWasPassedOverIsLostOnlyWhileThePolicyCanBeRead() {
        String releases = "availableReleases: [{tag: b}, {tag: c}]";
        Rollout unread = rollout("", "c:Succeeded", "PolicyNotReady", releases);
        Rollout read = rollout(
                "",
                "c:Succeeded",
                "",
                releases + ", conditions: [{type: Ready, status: 'True'}, {type: ReleasesUpdated, status: 'True'}]");

        assertThat(Fate.of(read, "b"))
                .isEqualTo(new Fate(Fate.Verdict.FAILED, "b was passed over for c, and will not deploy"));
        assertThat(Fate.of(read, "vc").detail()).endsWith("it has offered c");
        assertThat(Fate.of(read, "c").detail()).contains("written nowhere");
        assertThat(Fate.newest(read)).contains("c");
        assertThat(Fate.of(unread, "b").verdict()).isEqualTo(Fate.Verdict.PENDING);
        assertThat(Fate.newest(unread)).isEmpty();
    }

    @Test
    void everyKindOfBlockerHasACommand() {
        Rollout rollout =
                rollout("", "a:Failed", "BakeTimeFailed", "releaseCandidates: [{tag: b}], blockers: [{kind: Gate}]");

        assertThat(Blocker.KINDS)
                .allSatisfy(kind -> assertThat(new Remedies(rollout, new Commands(List.of("--context", "prod")))
                                .lifting(Blocker.of(kind, "x", "text")))
                        .isNotEmpty()
                        .allMatch(remedy -> remedy.command().startsWith("kubectl ")
                                && remedy.command().endsWith(" --context prod")));
    }

    @Test
    void aCommandKeepsClusterTextAsText() {
        assertThat(new Commands(List.of()).sluice("shop", "pin", "app", "1;\n$(id) 'x'"))
                .isEqualTo("kubectl sluice pin app '1; $(id) '\\''x'\\''' -n shop");
    }

    @Test
    void aStatusThatTrailsFluxOrTheClockIsNotTakenAtItsWord() {
        Rollout rollout = rollout(
                "",
                "a:Succeeded",
                "BakeTimePassed",
                "conditions: [{type: ReleasesUpdated, status: 'True'}], availableReleases: [{tag: a}], blockers: [{kind: Schedule, until: '2026-01-01T00:00:00Z'}]");
        ImagePolicy policy = Offline.read(
                ImagePolicy.class,
                "{metadata: {name: app}, status: {latestRef: {tag: b}, conditions: [{type: Ready, status: 'True'}]}}");
        Instant end = Instant.parse("2026-01-01T00:00:00Z");

        assertThat(Lag.of(rollout, null, end)).isEmpty();
        assertThat(Lag.of(rollout, policy, end)).get().asString().contains("Flux offers b");
        assertThat(Lag.of(rollout, null, end.plusSeconds(60))).get().asString().contains("A hold was to end");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            noTarget: true  | written nowhere
            resumed: true   | has not passed a bake since
            backedOut: true | was backed out
            """)
    void aSuccessThatIsNoGoodReleaseIsNoYesAndNoPlaceToGoBackTo(String flag, String why) {
        String entry = "{version: {tag: b}, timestamp: '2026-01-01T00:00:00Z', bakeStatus: Succeeded, " + flag + "}";
        String later = "{version: {tag: c}, timestamp: '2026-01-01T00:00:00Z', bakeStatus: Succeeded}, ";

        for (String history : List.of(entry, later + entry)) {
            Rollout rollout = rollout("", "", "BakeTimePassed", "history: [" + history + "]");

            assertThat(Fate.of(rollout, "b").verdict()).isEqualTo(Fate.Verdict.FAILED);
            assertThat(Fate.of(rollout, "b").detail()).contains(why);
            assertThat(LastGood.before(rollout)).isEmpty();
        }
    }

    @Test
    void theReleaseBeforeARejectedOfferDoesNotPassInItsPlace() {
        String status = "availableReleases: [{tag: a}, {tag: b}], rejectedTags: [{tag: b}],"
                + " conditions: [{type: Ready, status: 'True'}, {type: ReleasesUpdated, status: 'True'}]";

        assertThat(Fate.newest(rollout("", "a:Succeeded", "", status))).contains("b");
        assertThat(Fate.newest(rollout("", "a:Succeeded:Force", "", status))).contains("a");
    }

    @Test
    void newContentThatWaitsUnderTheCurrentTagHasNotBaked() {
        Rollout rollout = rollout("pinDigest: true", "b:Succeeded", "BakeTimePassed", "releaseCandidates: [{tag: b}]");

        assertThat(Fate.of(rollout, "b").verdict()).isEqualTo(Fate.Verdict.PENDING);
    }

    @Test
    void aBakeEndsWhenItsClockSays() {
        Rollout resumed = baking("Baking", "bakeClock: {expectedEndTime: '2026-01-01T00:15:00Z', pausedSeconds: 300}");
        Rollout paused = baking("Baking", "bakeClock: {pausedSince: '2026-01-01T00:02:00Z'}");

        assertThat(Standing.of(resumed).bake().percentAt(Instant.parse("2026-01-01T00:10:00Z")))
                .hasValue(50);
        assertThat(Caveat.on(resumed).getFirst().message()).contains("paused for 5m", "end at 2026-01-01T00:15:00Z");
        assertThat(Standing.of(paused).bake().end()).isNull();
        assertThat(Caveat.on(paused).getFirst().message()).contains("paused since 2026-01-01T00:02:00Z");
    }

    @Test
    void aStalledBakeLeadsToItsChecksAndBack() {
        Rollout stalled = baking("Stalled", "stalledSince: '2026-01-01T00:12:00Z'");

        assertThat(Standing.of(stalled).state()).isEqualTo(State.Stalled);
        assertThat(new Remedies(stalled, new Commands(List.of())).beyondBlockers())
                .extracting(Remedy::command)
                .containsExactly(
                        "kubectl get healthchecks.kuberik.com -o wide -n shop", "kubectl sluice rollback app -n shop");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            TargetSuspended | Kustomization flux/web | patch kustomization web --type=merge -p '{"spec":{"suspend":false}}'
            Digest          |                        | patch imagepolicy app
            Excluded        | b                      | sluice unreject app b
            Restore         |                        | sluice windows rollout/app
            """)
    void theFirstRemedyLiftsTheBlockerItself(String kind, String name, String command) {
        Rollout rollout = rollout("", "a:Succeeded", "BakeTimePassed", "rejectedTags: [{tag: b}]");

        assertThat(new Remedies(rollout, new Commands(List.of()))
                        .lifting(Blocker.of(kind, name, "text").about(new ObjectRef("Kustomization", "flux", "web")))
                        .getFirst()
                        .command())
                .contains(command);
    }

    @ParameterizedTest
    @CsvSource({"ClusterRolloutSchedule, true", "RolloutSchedule, false"})
    void aFreezesScopeComesFromItsReferenceWhateverTheMessageSays(String kind, boolean clusterScoped) {
        Blocker freeze = Blocker.because(BlockerReason.ScheduleClosed, "f", "ClusterRolloutSchedule or not")
                .about(new ObjectRef(kind, null, "f"));

        assertThat(Freezes.isClusterScoped(freeze)).isEqualTo(clusterScoped);
    }

    @Test
    void caveatsOnTheCurrentReleaseComeFirst() {
        Rollout rollout = rollout(
                "",
                "a:Succeeded",
                "",
                "rejectedTags: [{tag: a, user: kim, message: leaks}, {tag: b}],"
                        + " conditions: [{type: ContentChanged, status: 'True', message: two digests}]");

        assertThat(Caveat.on(rollout))
                .extracting(Caveat::message)
                .containsExactly("a was rejected by kim: leaks", "two digests", "b was rejected");
    }

    private static Rollout baking(String ready, String fields) {
        return rollout(
                "bakeTime: 10m",
                "",
                ready,
                "lastGoodRelease: {tag: a}, history: [{version: {tag: b}, timestamp: '2026-01-01T00:00:00Z', bakeStatus: InProgress,"
                        + " bakeStartTime: '2026-01-01T00:00:00Z', " + fields + "}]");
    }
}
