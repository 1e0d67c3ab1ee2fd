package io.sluice.controller.schedule.decision;

import io.sluice.api.schedule.ScheduleResource;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Names and label values of managed gates, within Kubernetes' limits. */
public final class GateNames {
    private static final int MAX_NAME = 253;
    private static final int MAX_LABEL_VALUE = 63;
    private static final int HASH_LENGTH = 10;

    private static final int ATTEMPTS = 20;
    private static final Pattern HASHED = Pattern.compile(".+-[0-9a-f]{" + HASH_LENGTH + "}");

    private GateNames() {}

    /** {@code {schedule}-{rollout}}, or that with a stable hash where it is too long or taken. */
    static String free(ScheduleResource schedule, String rollout, Predicate<String> taken) {
        String plain = schedule.metadata().name() + "-" + rollout;
        String name = plain;
        for (int attempt = 0; name.length() > MAX_NAME || taken.test(name); attempt++) {
            name = alternative(schedule.type().kind(), schedule.metadata().name(), rollout, attempt);
        }
        return name;
    }

    public static String labelValue(String name) {
        return name.length() <= MAX_LABEL_VALUE ? name : hashed(name, name, MAX_LABEL_VALUE);
    }

    /** Whether {@link #free} gives this name. Where a label has cut the schedule's or the Rollout's, only its form tells. */
    static boolean isGiven(String name, String kind, String schedule, String rollout) {
        if (name.equals(schedule + "-" + rollout)) {
            return true;
        }
        return isHashed(name)
                && (isCut(schedule)
                        || isCut(rollout)
                        || IntStream.range(0, ATTEMPTS)
                                .anyMatch(attempt -> name.equals(alternative(kind, schedule, rollout, attempt))));
    }

    private static String alternative(String kind, String schedule, String rollout, int attempt) {
        return hashed(schedule + "-" + rollout, kind + " " + schedule + "/" + rollout + "/" + attempt, MAX_NAME);
    }

    private static boolean isCut(String labelValue) {
        return labelValue.length() > MAX_LABEL_VALUE - HASH_LENGTH && isHashed(labelValue);
    }

    private static boolean isHashed(String name) {
        return HASHED.matcher(name).matches();
    }

    private static String hashed(String text, String identity, int maxLength) {
        String prefix = text.substring(0, Math.min(text.length(), maxLength - HASH_LENGTH - 1))
                .replaceAll("[.-]+$", "");
        return prefix + "-"
                + UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                        .toString()
                        .replace("-", "")
                        .substring(0, HASH_LENGTH);
    }
}
