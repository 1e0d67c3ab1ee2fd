package io.sluice.controller.rollout.decision.target;

import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.rollout.HistoryEntry;
import io.sluice.api.rollout.Rejection;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutStatus;
import io.sluice.api.rollout.TargetRecord;
import io.sluice.api.value.TagRanking;
import io.sluice.controller.port.model.TargetState;
import io.sluice.controller.port.model.TargetWrite;
import io.sluice.controller.rollout.decision.input.RolloutSnapshot;
import io.sluice.controller.rollout.decision.release.DecisionState;
import io.sluice.controller.rollout.decision.release.TargetValue;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the record that each target should carry. */
@Internal
public final class TargetRecords {
    /** Kubernetes allows an object 256 KiB of annotations, and several Rollouts may share one. */
    public static final int MAX_BYTES = 32 * 1024;

    private static final int REJECTION_FRAME = 80;
    private static final int ITEM_FRAME = 3;

    private final DecisionState state;
    private final RolloutStatus status;

    public TargetRecords(DecisionState state, RolloutStatus status) {
        this.state = state;
        this.status = status;
    }

    /** The record travels in the write that sets the tag. */
    public TargetWrite write(TargetValue value) {
        return new TargetWrite(
                state.snapshot().rollout().key(),
                value.target(),
                value.tag(),
                value.digest(),
                status.current()
                        .map(entry -> of(entry.version(), value.pinned()))
                        .orElse(null));
    }

    /** The records that are missing or out of date, on the targets that are not about to be written anyway. */
    public List<TargetWrite> updates(List<TargetValue> writes) {
        RolloutSnapshot snapshot = state.snapshot();
        if (!snapshot.doubts().delivery().isEmpty() || snapshot.excessTargets().isPresent()) {
            return List.of();
        }
        return snapshot.targets().stream()
                .filter(target -> target.invalid() == null)
                .filter(target ->
                        writes.stream().noneMatch(write -> write.target().equals(target)))
                .flatMap(target -> wanted(target)
                        .filter(wanted -> !wanted.equals(target.stored()))
                        .map(wanted -> TargetWrite.ofRecord(snapshot.rollout().key(), target, wanted))
                        .stream())
                .toList();
    }

    private Optional<TargetRecord> wanted(TargetState target) {
        Optional<Release> current = status.current().map(HistoryEntry::version);
        Optional<TargetValue> held = current.map(release -> TargetValue.of(target, release, state.spec()))
                .filter(TargetValue::isHeld);
        if (held.isPresent()) {
            return current.map(release -> of(release, held.get().pinned()));
        }
        return Optional.ofNullable(target.stored())
                .filter(state.restore().records()::contains)
                .map(old -> of(Release.of(old.tag(), old.digest()), Boolean.TRUE.equals(old.digestWritten())));
    }

    private TargetRecord of(Release release, boolean digestWritten) {
        Set<String> kept = fitting();
        return new TargetRecord(
                state.snapshot().rollout().metadata().name(),
                release.tag(),
                release.digest(),
                digestWritten ? true : null,
                status.failedTags().stream().filter(kept::contains).toList(),
                status.failedDigests(),
                status.skippedTags().stream().filter(kept::contains).toList(),
                status.withdrawnTags().stream().filter(kept::contains).toList(),
                status.rejectedTags().stream()
                        .filter(rejection -> kept.contains(rejection.tag()))
                        .toList());
    }

    /** Where not all fit, those that rank lowest are left out, as they are the least likely to be offered again. */
    private Set<String> fitting() {
        Map<String, Integer> sizes = new HashMap<>();
        Stream.of(status.failedTags(), status.skippedTags(), status.withdrawnTags())
                .flatMap(List::stream)
                .forEach(tag -> sizes.merge(tag, size(tag), Integer::sum));
        for (Rejection rejection : status.rejectedTags()) {
            sizes.merge(
                    rejection.tag(),
                    REJECTION_FRAME + size(rejection.tag()) + size(rejection.message()) + size(rejection.user()),
                    Integer::sum);
        }
        int room = MAX_BYTES
                - status.failedDigests().stream().mapToInt(TargetRecords::size).sum();
        if (sizes.values().stream().mapToInt(Integer::intValue).sum() <= room) {
            return sizes.keySet();
        }
        TagRanking order = state.knownReleases().source().rule().rank(List.of());
        Set<String> kept = new HashSet<>();
        for (String tag : sizes.keySet().stream()
                .sorted((one, other) -> order.compare(other, one))
                .toList()) {
            room -= sizes.getOrDefault(tag, 0);
            if (room >= 0) {
                kept.add(tag);
            }
        }
        return kept;
    }

    private static int size(@Nullable String text) {
        return Messages.storedLength(text) + ITEM_FRAME;
    }
}
