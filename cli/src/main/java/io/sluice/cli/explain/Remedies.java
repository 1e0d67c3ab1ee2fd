package io.sluice.cli.explain;

import io.sluice.api.Absent;
import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectRef;
import io.sluice.api.rollout.BakeStatus;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.GateSummary;
import io.sluice.api.rollout.GoodReleases;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.api.rollout.RolloutEvents;
import io.sluice.api.rollout.TargetStatus;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The commands that would change how a Rollout stands, the gentlest first. */
public record Remedies(Rollout rollout, Commands commands) {
    private static final String RESOURCE = Rollout.TYPE.qualifiedName();

    public List<Remedy> lifting(Blocker blocker) {
        String subject = Absent.asEmpty(blocker.name());
        Stream<Remedy> remedies = switch (blocker.kind()) {
            case Blocker.SUSPENDED -> Stream.of(sluice("let releases flow again", "resume", name()));
            case Blocker.PIN -> Stream.of(sluice("remove the pin", "unpin", name()));
            case Blocker.FORCE_DEPLOY -> Stream.of(withdraw());
            case Blocker.INVALID_SPEC -> Stream.of(edit());
            case Blocker.STALE_DATA -> Stream.of(doctor());
            case Blocker.GATE -> gate(subject);
            case Blocker.SCHEDULE -> schedule(blocker, subject);
            case Blocker.BAKE -> Stream.concat(bake(), override(blocker));
            case Blocker.STAGE -> Stream.concat(stage(subject), override(blocker));
            case Blocker.DEPENDENCY ->
                Stream.concat(
                        Stream.of(sluice("see what the Gate waits for", "why", "gate/" + subject)), override(blocker));
            case Blocker.TARGET_SUSPENDED -> resumeTarget(blocker.objectRef());
            case Blocker.RESTORE ->
                Stream.concat(
                        Stream.of(sluice("see which schedules are back", "windows", "rollout/" + name())),
                        override(blocker));
            case Blocker.DIGEST ->
                blocker.hasReason(BlockerReason.NoDigestField) ? Stream.of(policy()) : Stream.of(reflectDigests());
            case Blocker.EXCLUDED ->
                Stream.concat(
                        isRejected(subject) ? Stream.of(unreject(subject)) : Stream.empty(),
                        Stream.of(sluice(
                                "deploy " + subject + " all the same",
                                isPinned() ? "pin" : "deploy",
                                name(),
                                subject,
                                "-m",
                                "Despite its exclusion")));
            default -> override(blocker);
        };
        return remedies.toList();
    }

    /** For trouble that no blocker is about, such as a failed bake with no release behind it. */
    public List<Remedy> beyondBlockers() {
        Stream<Remedy> remedies = switch (Standing.of(rollout).state()) {
            case Unknown -> Stream.of(doctor());
            case Failed -> bake();
            case Stalled -> stalled();
            case Suspended -> Stream.of(sluice("let releases flow again", "resume", name()));
            case Pinned -> Stream.of(sluice("remove the pin", "unpin", name()));
            case Empty -> Stream.of(policy());
            case RolledBack -> Stream.of(sluice("see what failed", "history", name()));
            case Held, Deploying, Baking, Current -> Stream.empty();
        };
        List<Remedy> given = rollout.status().blockers().stream()
                .flatMap(blocker -> lifting(blocker).stream())
                .toList();
        return remedies.filter(remedy -> !given.contains(remedy)).toList();
    }

    @Internal
    public List<Remedy> about(Caveat caveat) {
        String tag = Absent.asEmpty(caveat.name());
        Stream<Remedy> remedies = switch (caveat.kind()) {
            case Caveat.REJECTED ->
                Stream.concat(Standing.isCurrent(rollout, tag) ? goBack() : Stream.empty(), Stream.of(unreject(tag)));
            case Caveat.CONTENT_CHANGED ->
                rollout.spec().pinsDigest()
                        ? Stream.empty()
                        : Stream.of(patch("deploy by digest", namespace(), RESOURCE, name(), "\"pinDigest\":true"));
            case Caveat.TARGETS_FOLLOW_ROLLOUT -> Stream.empty();
            default -> Stream.of(healthChecks());
        };
        return remedies.toList();
    }

    private Stream<Remedy> resumeTarget(@Nullable ObjectRef object) {
        return Stream.of(
                object == null
                        ? doctor()
                        : patch(
                                "resume " + object,
                                object.key().namespace(),
                                object.kind().toLowerCase(Locale.ROOT),
                                object.name(),
                                "\"suspend\":false"));
    }

    private Remedy reflectDigests() {
        ObjectKey policy = rollout.policyKey();
        return patch(
                "have Flux report digests",
                policy.namespace(),
                "imagepolicy",
                policy.name(),
                "\"digestReflectionPolicy\":\"Always\",\"interval\":\"10m\"");
    }

    private Remedy unreject(String tag) {
        return sluice("take the rejection of " + tag + " back", "unreject", name(), tag);
    }

    private Remedy healthChecks() {
        return kubectl("see what the checks say", "get", "healthchecks.kuberik.com", "-o", "wide");
    }

    private Remedy patch(String effect, String namespace, String resource, String name, String specFields) {
        return new Remedy(
                effect,
                commands.kubectl(
                        namespace,
                        "patch",
                        resource,
                        name,
                        "--type=merge",
                        "-p",
                        "{\"spec\":{" + specFields + "}}",
                        "--field-manager=" + Commands.FIELD_MANAGER));
    }

    private boolean isRejected(String tag) {
        return GoodReleases.of(rollout).rejection(tag).isPresent();
    }

    private Stream<Remedy> gate(String gate) {
        Optional<GateSummary> summary = rollout.status().gates().stream()
                .filter(each -> each.name().equals(gate))
                .findFirst();
        boolean closed =
                summary.map(each -> Boolean.FALSE.equals(each.passing())).orElse(true);
        Optional<List<String>> allowed = summary.map(GateSummary::allowedVersions);
        Remedy open = patch("open the gate", namespace(), "rolloutgate", gate, "\"passing\":true");
        return Stream.concat(
                closed ? Stream.of(open) : Stream.empty(),
                waiting()
                        .filter(tag -> !closed
                                || allowed.filter(tags -> !tags.contains(tag)).isPresent())
                        .map(tag -> sluice("approve " + tag, "approve", name(), tag, "--gate", gate)));
    }

    private Stream<Remedy> schedule(Blocker blocker, String schedule) {
        Remedy first = !schedule.startsWith(Freezes.NAME_PREFIX)
                ? sluice("see the coming windows", "windows", "rollout/" + name())
                : new Remedy(
                        "end the freeze, for all that it covers",
                        Freezes.isClusterScoped(blocker)
                                ? commands.sluice("", "unfreeze", schedule, "-A")
                                : commands.sluice(namespace(), "unfreeze", schedule));
        return Stream.concat(Stream.of(first), override(blocker));
    }

    private Stream<Remedy> bake() {
        HistoryEntry current = rollout.status().current().orElse(null);
        if (current == null || current.bake() == BakeStatus.UNKNOWN) {
            return Stream.empty();
        }
        if (current.bake().isRunning()) {
            return current.stalledSince() == null
                    ? Stream.of(sluice("follow the bake", "wait", name(), "--version", current.tag()))
                    : stalledBake();
        }
        return Stream.concat(Stream.of(sluice("bake " + current.tag() + " again", "retry", name())), goBack());
    }

    private Stream<Remedy> stalledBake() {
        return Stream.concat(Stream.of(healthChecks()), goBack());
    }

    private Stream<Remedy> goBack() {
        return LastGood.before(rollout).stream()
                .map(tag -> isPinned()
                        ? sluice("go back to " + tag, "pin", name(), tag)
                        : sluice("go back to " + tag, "rollback", name()));
    }

    private Stream<Remedy> stage(String upstream) {
        return rollout.spec().promoteFrom().stream()
                .map(rollout::keyOf)
                .filter(key -> key.name().equals(upstream))
                .map(key -> new Remedy("see the earlier stage", commands.sluice(key.namespace(), "why", key.name())));
    }

    private Stream<Remedy> stalled() {
        List<TargetStatus> targets = Standing.troubledTargets(rollout);
        if (!targets.isEmpty()) {
            return Stream.concat(
                    targets.stream()
                            .limit(3)
                            .map(target -> kubectl(
                                    "see the target",
                                    "get",
                                    target.kind().toLowerCase(Locale.ROOT),
                                    target.name(),
                                    "-o",
                                    "yaml",
                                    "--show-managed-fields")),
                    Stream.of(sluice("write it again now, once that is put right", "retry", name())));
        }
        String reason = Conditions.find(rollout.status().conditions(), Condition.READY)
                .map(Condition::reason)
                .orElse("");
        if (reason.equals(RolloutEvents.STALLED)) {
            return stalledBake();
        }
        return Stream.of(
                switch (reason) {
                    case "RolloutFailed" -> withdraw();
                    case "FluxNotInstalled" -> doctor();
                    case "PolicyNotFound" ->
                        new Remedy("see which policies there are", commands.kubectl("", "get", "imagepolicies", "-A"));
                    default -> reason.startsWith("Policy") ? policy() : edit();
                });
    }

    /** A pin comes before {@code force-deploy}, so only another pin gets past it. */
    private Stream<Remedy> override(Blocker blocker) {
        String why = "Despite " + (blocker.kind() + " " + Absent.asEmpty(blocker.name())).strip();
        return waiting()
                .map(tag -> sluice(
                        "deploy " + tag + " past every check", isPinned() ? "pin" : "deploy", name(), tag, "-m", why));
    }

    private Remedy withdraw() {
        return kubectl("withdraw the request", "annotate", RESOURCE, name(), RolloutAnnotations.FORCE_DEPLOY + "-");
    }

    private Remedy edit() {
        return kubectl("correct the spec", "edit", RESOURCE, name());
    }

    private Remedy policy() {
        ObjectKey policy = rollout.policyKey();
        return new Remedy(
                "see what Flux has found",
                commands.kubectl(policy.namespace(), "describe", "imagepolicy", policy.name()));
    }

    public Remedy doctor() {
        return new Remedy("check the installation", commands.sluice("", "doctor"));
    }

    private Stream<String> waiting() {
        return Stream.ofNullable(Standing.of(rollout).waiting());
    }

    private boolean isPinned() {
        return rollout.spec().pin().isPresent();
    }

    private Remedy sluice(String effect, String... words) {
        return new Remedy(effect, commands.sluice(namespace(), words));
    }

    private Remedy kubectl(String effect, String... words) {
        return new Remedy(effect, commands.kubectl(namespace(), words));
    }

    private String name() {
        return rollout.metadata().name();
    }

    private String namespace() {
        return rollout.metadata().namespace();
    }
}
