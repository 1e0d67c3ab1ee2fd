package io.sluice.controller.notify.decision;

import io.sluice.api.Absent;
import io.sluice.api.Notice;
import io.sluice.api.rollout.Blocker;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutEvents;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.controller.notify.decision.Notification.Kind;
import io.sluice.controller.notify.decision.Notification.Subject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The news in one write of a Rollout's status. Only a change is news, so a status that another replica or another
 * controller left behind is never announced again.
 */
public final class RolloutNews {
    private static final int MAX_BLOCKERS = 5;

    private final Subject subject;
    private final RolloutStatus before;
    private final RolloutStatus after;
    private final Instant now;

    private RolloutNews(Rollout read, RolloutStatus written, Instant now) {
        this.subject = Subject.of(Rollout.TYPE, read);
        this.before = read.status();
        this.after = written;
        this.now = now;
    }

    /** In the order in which it happened. {@code notices} are the Events that go with the write. */
    public static List<Notification> of(Rollout read, RolloutStatus written, List<Notice> notices, Instant now) {
        var news = new RolloutNews(read, written, now);
        return Stream.of(
                        notices.stream().flatMap(notice -> news.bakeEnd(notice).stream()),
                        news.deploy().stream(),
                        notices.stream().flatMap(notice -> news.warning(notice).stream()),
                        news.hold().stream())
                .flatMap(Function.identity())
                .toList();
    }

    // From the Event, as a history of one entry has lost the bake's end if a deploy follows in the same write.
    private Optional<Notification> bakeEnd(Notice notice) {
        return before.current().flatMap(entry -> switch (notice.reason()) {
            case RolloutEvents.BAKE_PASSED ->
                Optional.of(about(
                        entry, Kind.BAKE_PASSED, entry.tag() + " passed its bake in ", List.of(), "sluice status"));
            case RolloutEvents.BAKE_FAILED ->
                Optional.of(about(
                        entry,
                        Kind.BAKE_FAILED,
                        entry.tag() + " failed its bake in ",
                        List.of(notice.message()),
                        "sluice why"));
            default -> Optional.empty();
        });
    }

    private Optional<Notification> warning(Notice notice) {
        return after.current().flatMap(entry -> switch (notice.reason()) {
            case RolloutEvents.STALLED ->
                Optional.of(warning(
                        entry,
                        Kind.STALLED,
                        String.valueOf(entry.stalledSince()),
                        "The bake of " + entry.tag() + " is stalled in ",
                        notice));
            case RolloutEvents.CONTENT_CHANGED ->
                Optional.of(warning(
                        entry,
                        Kind.CONTENT_CHANGED,
                        notice.message(),
                        "The content of " + entry.tag() + " has changed in ",
                        notice));
            default -> Optional.empty();
        });
    }

    private Notification warning(HistoryEntry entry, Kind kind, String occasion, String titleStart, Notice notice) {
        return new Notification(
                subject.idOf(kind, entry.id() + " " + occasion),
                kind,
                subject,
                now,
                entry.tag(),
                titleStart + subject.key(),
                List.of(notice.message()),
                List.of(),
                subject.command("sluice why"));
    }

    private Optional<Notification> deploy() {
        return after.current()
                .filter(entry -> !entry.isResumed() && before.history().stream().noneMatch(old -> isSame(old, entry)))
                .map(entry -> entry.cause() == HistoryEntry.Cause.Rollback
                        ? about(
                                entry,
                                Kind.ROLLBACK,
                                "Rolling back to " + entry.tag() + " in ",
                                origin(entry),
                                "sluice history")
                        : about(
                                entry,
                                Kind.DEPLOY,
                                "Deploying " + entry.tag() + " to ",
                                origin(entry),
                                "sluice status"));
    }

    private List<String> origin(HistoryEntry entry) {
        List<String> lines = new ArrayList<>();
        lines.add(Absent.asEmpty(entry.message()));
        Optional.ofNullable(entry.triggeredBy())
                .filter(by -> !by.equals(HistoryEntry.TriggeredBy.SYSTEM))
                .ifPresent(by -> lines.add("Requested by " + by.name()));
        before.current().ifPresent(old -> lines.add("Replaces " + old.tag()));
        Optional.ofNullable(entry.version().revision()).ifPresent(revision -> lines.add("Revision " + revision));
        return lines;
    }

    private Optional<Notification> hold() {
        return after.releaseCandidates().stream()
                .findFirst()
                .map(Release::tag)
                .filter(tag -> isHeld(after) && (isNew(tag) || wasOnlyWaiting() || wasTakenBack(tag)))
                .map(this::held);
    }

    /**
     * A known tag that had no blockers is no news: it comes from a controller that wrote none, or its ImagePolicy was
     * briefly not Ready. Either would announce every hold in the fleet at once.
     */
    private boolean isNew(String tag) {
        return before.availableReleases().stream()
                .noneMatch(known -> known.tag().equals(tag));
    }

    /** Its deploy has been announced, and is not going to happen after all. */
    private boolean wasTakenBack(String tag) {
        return before.current()
                .filter(old -> old.tag().equals(tag) && after.history().stream().noneMatch(entry -> isSame(old, entry)))
                .isPresent();
    }

    private boolean wasOnlyWaiting() {
        return !before.blockers().isEmpty() && !isHeld(before);
    }

    private Notification held(String tag) {
        List<Blocker> holds = holds(after);
        List<Blocker> shown = holds.stream().limit(MAX_BLOCKERS).toList();
        int more = holds.size()
                - shown.size()
                + Optional.ofNullable(after.omitted())
                        .map(RolloutStatus.Omitted::blockers)
                        .orElse(0);
        List<String> lines = new ArrayList<>();
        shown.forEach(blocker -> lines.add(blocker.kind() + ": " + blocker.message()));
        if (more > 0) {
            lines.add("And " + more + " more");
        }
        return new Notification(
                subject.idOf(Kind.HELD, tag),
                Kind.HELD,
                subject,
                now,
                tag,
                tag + " is held in " + subject.key(),
                lines,
                shown,
                subject.command("sluice why"));
    }

    private Notification about(HistoryEntry entry, Kind kind, String titleStart, List<String> details, String verb) {
        // A retry moves the cutoff, so the end of each attempt has an id of its own.
        return new Notification(
                subject.idOf(kind, entry.id() + " " + entry.tag() + " " + entry.cutoff()),
                kind,
                subject,
                now,
                entry.tag(),
                titleStart + subject.key(),
                details,
                List.of(),
                subject.command(verb));
    }

    private static boolean isHeld(RolloutStatus status) {
        return !holds(status).isEmpty();
    }

    /** Waiting for a running bake is a release's normal course, and stale data is the operator's to hear of. */
    private static List<Blocker> holds(RolloutStatus status) {
        boolean baking =
                status.current().filter(entry -> entry.bake().isRunning()).isPresent();
        return status.blockers().stream()
                .filter(blocker -> !blocker.kind().equals(Blocker.STALE_DATA))
                .filter(blocker -> !(baking && blocker.kind().equals(Blocker.BAKE)))
                .toList();
    }

    private static boolean isSame(HistoryEntry one, HistoryEntry other) {
        return Objects.equals(one.id(), other.id()) && one.tag().equals(other.tag());
    }
}
