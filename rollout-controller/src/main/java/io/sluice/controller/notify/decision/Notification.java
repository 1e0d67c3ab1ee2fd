package io.sluice.controller.notify.decision;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.sluice.api.Messages;
import io.sluice.api.ObjectKey;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.api.rollout.Blocker;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One piece of news, as plain text in no channel's format.
 *
 * @param id the same for the same news, whichever replica finds it and however often it is sent
 * @param tag the release that it is about; an experiment has none
 * @param command what to run to learn more
 */
public record Notification(
        String id,
        Kind kind,
        Subject subject,
        Instant time,
        @Nullable String tag,
        String title,
        List<String> details,
        List<Blocker> blockers,
        String command) {

    public Notification {
        title = Messages.bounded(title);
        details = details.stream()
                .map(line -> Messages.bounded(line).strip())
                .filter(line -> !line.isEmpty())
                .toList();
        blockers = List.copyOf(blockers);
    }

    public enum Tone {
        PLAIN,
        GOOD,
        WARNING,
        BAD
    }

    public enum Kind {
        DEPLOY("rollout.deploy", Tone.PLAIN),
        BAKE_PASSED("rollout.bake.passed", Tone.GOOD),
        BAKE_FAILED("rollout.bake.failed", Tone.BAD),
        ROLLBACK("rollout.rollback", Tone.BAD),
        HELD("rollout.held", Tone.WARNING),
        EXPERIMENT_PROMOTED("experiment.promoted", Tone.GOOD),
        EXPERIMENT_ROLLED_BACK("experiment.rolledback", Tone.BAD),
        STALLED("rollout.stalled", Tone.BAD),
        CONTENT_CHANGED("rollout.content.changed", Tone.WARNING);

        private final String type;
        private final Tone tone;

        Kind(String type, Tone tone) {
            this.type = "io.sluice." + type;
            this.tone = tone;
        }

        public String type() {
            return type;
        }

        public Tone tone() {
            return tone;
        }
    }

    /** The object, without the labels and annotations that a long queue should not keep in memory. */
    public record Subject(ResourceType<?> type, ObjectKey key, String uid) {
        public static Subject of(ResourceType<?> type, Resource object) {
            return new Subject(type, object.key(), object.metadata().uid());
        }

        /** {@code occasion} tells this news from all other news of its kind about the object. */
        String idOf(Kind kind, String occasion) {
            return UUID.nameUUIDFromBytes(
                            String.join(" ", uid, kind.type(), occasion).getBytes(UTF_8))
                    .toString();
        }

        String command(String verb) {
            return "kubectl " + verb + " " + key.name() + " -n " + key.namespace();
        }
    }
}
