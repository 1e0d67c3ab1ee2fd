package io.sluice.controller.rollout.decision.input;

import static io.sluice.api.rollout.RolloutAnnotations.BYPASS_GATES;
import static io.sluice.api.rollout.RolloutAnnotations.DEPLOY_MESSAGE;
import static io.sluice.api.rollout.RolloutAnnotations.DEPLOY_USER;
import static io.sluice.api.rollout.RolloutAnnotations.FORCE_DEPLOY;
import static io.sluice.api.rollout.RolloutAnnotations.RETRY;
import static io.sluice.api.rollout.RolloutAnnotations.UNBLOCK_FAILED;
import static java.util.stream.Collectors.toSet;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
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
@Internal
public record ManualRequests(Map<String, String> annotations, Set<String> spent) {
    private static final int RECORDED_LENGTH = 256;

    public static ManualRequests of(Rollout rollout) {
        Map<String, String> annotations = rollout.metadata().annotations();
        Map<String, String> recorded = Absent.asEmpty(rollout.status().spentAnnotations());
        return new ManualRequests(
                annotations,
                recorded.keySet().stream()
                        .filter(name -> name.startsWith(RolloutAnnotations.PREFIX) && annotations.containsKey(name))
                        .filter(name -> fingerprint(annotations.get(name)).equals(recorded.get(name)))
                        .collect(toSet()));
    }

    public Optional<String> forceDeploy() {
        return live(FORCE_DEPLOY);
    }

    public Optional<String> deployMessage() {
        return live(DEPLOY_MESSAGE);
    }

    public Optional<String> deployUser() {
        return live(DEPLOY_USER);
    }

    public Optional<String> bypassingTag() {
        return live(BYPASS_GATES);
    }

    public boolean bypassesGates(Release release) {
        return bypassingTag().filter(release.tag()::equals).isPresent();
    }

    public boolean unblocksFailed() {
        return live(UNBLOCK_FAILED).filter("true"::equalsIgnoreCase).isPresent();
    }

    public boolean retries() {
        return annotations.containsKey(RETRY) && !spent.contains(RETRY);
    }

    public ManualRequests afterRetry() {
        return spending(RETRY);
    }

    public ManualRequests afterDeploy() {
        return spending(BYPASS_GATES, UNBLOCK_FAILED, DEPLOY_MESSAGE, DEPLOY_USER);
    }

    /** As they were when a deploy of the tag was let past the gates. Only for judging that deploy again. */
    public static ManualRequests bypassing(String tag) {
        return new ManualRequests(Map.of(BYPASS_GATES, tag), Set.of());
    }

    public ManualRequests withCurrent(String tag) {
        return forceDeploy().filter(tag::equals).isPresent() ? spending(FORCE_DEPLOY) : this;
    }

    public Optional<Rejection> rejection(Instant now) {
        return live(RolloutAnnotations.REJECT)
                .map(tag -> new Rejection(
                        tag,
                        annotations.get(RolloutAnnotations.REJECT_MESSAGE),
                        annotations.get(RolloutAnnotations.REJECT_USER),
                        now));
    }

    public Optional<String> unrejectedTag() {
        return live(RolloutAnnotations.UNREJECT);
    }

    public ManualRequests afterReject() {
        return spending(RolloutAnnotations.REJECT, RolloutAnnotations.REJECT_MESSAGE, RolloutAnnotations.REJECT_USER);
    }

    public ManualRequests afterUnreject() {
        return spending(RolloutAnnotations.UNREJECT);
    }

    @Nullable
    public Map<String, String> forStatus() {
        return spent.isEmpty()
                ? null
                : spent.stream().collect(Collectors.toMap(name -> name, name -> fingerprint(annotations.get(name))));
    }

    private Optional<String> live(String name) {
        return spent.contains(name) ? Optional.empty() : Absent.ifBlank(annotations.get(name));
    }

    private ManualRequests spending(String... names) {
        return new ManualRequests(
                annotations,
                Stream.concat(spent.stream(), Stream.of(names).filter(annotations::containsKey))
                        .collect(toSet()));
    }

    private static String fingerprint(@Nullable String value) {
        return Messages.bounded(Absent.asEmpty(value), RECORDED_LENGTH);
    }
}
