package io.sluice.controller.rollout.decision;

import static io.sluice.api.rollout.RolloutAnnotations.BYPASS_GATES;
import static io.sluice.api.rollout.RolloutAnnotations.DEPLOY_MESSAGE;
import static io.sluice.api.rollout.RolloutAnnotations.DEPLOY_USER;
import static io.sluice.api.rollout.RolloutAnnotations.FORCE_DEPLOY;
import static io.sluice.api.rollout.RolloutAnnotations.RETRY;
import static io.sluice.api.rollout.RolloutAnnotations.UNBLOCK_FAILED;
import static java.util.stream.Collectors.toSet;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutAnnotations;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What people asked for by annotation. Status and annotations cannot be written together, so the status that acts on an
 * annotation also lists it as spent; a crash before its removal then cannot make it act twice.
 *
 * @param spent the names of annotations that have had their effect and are still on the object
 */
record Requests(Map<String, String> annotations, Set<String> spent) {
    private static final int RECORDED_LENGTH = 256;

    static Requests of(Rollout rollout) {
        Map<String, String> annotations = rollout.metadata().annotations();
        Map<String, String> recorded = Absent.asEmpty(rollout.status().spentAnnotations());
        return new Requests(
                annotations,
                recorded.keySet().stream()
                        .filter(name -> name.startsWith(RolloutAnnotations.PREFIX) && annotations.containsKey(name))
                        .filter(name -> fingerprint(annotations.get(name)).equals(recorded.get(name)))
                        .collect(toSet()));
    }

    Optional<String> forceDeploy() {
        return live(FORCE_DEPLOY);
    }

    Optional<String> deployMessage() {
        return live(DEPLOY_MESSAGE);
    }

    Optional<String> deployUser() {
        return live(DEPLOY_USER);
    }

    Optional<String> bypassingTag() {
        return live(BYPASS_GATES);
    }

    boolean bypassesGates(Release release) {
        return bypassingTag().filter(release.tag()::equals).isPresent();
    }

    boolean unblocksFailed() {
        return live(UNBLOCK_FAILED).filter("true"::equalsIgnoreCase).isPresent();
    }

    boolean retries() {
        return annotations.containsKey(RETRY) && !spent.contains(RETRY);
    }

    Requests afterRetry() {
        return spending(RETRY);
    }

    Requests afterDeploy() {
        return spending(BYPASS_GATES, UNBLOCK_FAILED, DEPLOY_MESSAGE, DEPLOY_USER);
    }

    /** As they were when a deploy of the tag was let past the gates. Only for judging that deploy again. */
    static Requests bypassing(String tag) {
        return new Requests(Map.of(BYPASS_GATES, tag), Set.of());
    }

    Requests withCurrent(String tag) {
        return forceDeploy().filter(tag::equals).isPresent() ? spending(FORCE_DEPLOY) : this;
    }

    Optional<Rejection> rejection(Instant now) {
        return live(RolloutAnnotations.REJECT)
                .map(tag -> new Rejection(
                        tag,
                        annotations.get(RolloutAnnotations.REJECT_MESSAGE),
                        annotations.get(RolloutAnnotations.REJECT_USER),
                        now));
    }

    Optional<String> unrejectedTag() {
        return live(RolloutAnnotations.UNREJECT);
    }

    Requests afterReject() {
        return spending(RolloutAnnotations.REJECT, RolloutAnnotations.REJECT_MESSAGE, RolloutAnnotations.REJECT_USER);
    }

    Requests afterUnreject() {
        return spending(RolloutAnnotations.UNREJECT);
    }

    @Nullable
    Map<String, String> forStatus() {
        return spent.isEmpty()
                ? null
                : spent.stream().collect(Collectors.toMap(name -> name, name -> fingerprint(annotations.get(name))));
    }

    private Optional<String> live(String name) {
        return spent.contains(name) ? Optional.empty() : Absent.ifBlank(annotations.get(name));
    }

    private Requests spending(String... names) {
        return new Requests(
                annotations,
                Stream.concat(spent.stream(), Stream.of(names).filter(annotations::containsKey))
                        .collect(toSet()));
    }

    private static String fingerprint(@Nullable String value) {
        return Messages.bounded(Absent.asEmpty(value), RECORDED_LENGTH);
    }
}
