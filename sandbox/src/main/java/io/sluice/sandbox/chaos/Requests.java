package io.sluice.sandbox.chaos;

import io.sluice.sandbox.KubeObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Holds each setting of an annotation against its effects. */
final class Requests {
    private Requests() {}

    static List<String> notActingOnce(Timeline timeline) {
        List<String> found = new ArrayList<>();
        for (String rollout : timeline.rollouts()) {
            for (Request request : Request.values()) {
                found.addAll(notActingOnce(request, timeline.stepsOf(rollout)));
            }
        }
        return found;
    }

    static boolean acts(Request request, Timeline.Step step) {
        boolean hadFailed = hasFailed(step.previous());
        return switch (request) {
            case FORCE_DEPLOY -> step.isForcedDeploy();
            case BYPASS_GATES ->
                step.isAutomaticDeploy() && step.current().string("message").contains("bypassing");
            case UNBLOCK_FAILED -> step.isAutomaticDeploy() && hadFailed;
            case RETRY -> hadFailed && step.earlier(step.current()).isPresent() && !hasFailed(step.current());
        };
    }

    private static List<String> notActingOnce(Request request, List<Timeline.Step> steps) {
        List<String> found = new ArrayList<>();
        boolean live = false;
        boolean moot = false;
        // Whether the newest entry used the setting up, which gives it back if that entry is taken out.
        boolean lent = false;
        for (Timeline.Step step : steps) {
            Optional<String> before = request.on(step.before());
            Optional<String> after = request.on(step.after().object());
            live |= lent && step.isWithdrawal() && before.isPresent();
            if (step.isDeploy() || step.isWithdrawal()) {
                lent = live && step.isAutomaticDeploy();
            }
            if (acts(request, step)) {
                if (!live) {
                    found.add("%s, needed a %s that had not acted yet".formatted(step.cite(), request.annotation()));
                }
                live = false;
            }
            moot |= before.filter(value -> isMoot(request, value, step.before()))
                    .isPresent();
            if (after.isPresent() && !after.equals(before)) {
                live = true;
                moot = false;
            } else if (live && before.isPresent() && after.isEmpty()) {
                if (!moot) {
                    found.add("%s, removed %s before it had acted".formatted(step.cite(), request.annotation()));
                }
                live = false;
            } else if (step.isDeploy() && (request == Request.BYPASS_GATES || request == Request.UNBLOCK_FAILED)) {
                // Any deploy uses these up.
                live = false;
            }
        }
        return found;
    }

    /** Whether the Rollout already is as the annotation asks. */
    private static boolean isMoot(Request request, String value, KubeObject rollout) {
        KubeObject current = rollout.at("status.history[0]");
        return switch (request) {
            case FORCE_DEPLOY -> current.string("version.tag").equals(value);
            case RETRY -> !hasFailed(current);
            // Set between an entry and its first write, these are used up by that write.
            case BYPASS_GATES ->
                current.has("awaitingTargets") && current.string("version.tag").equals(value);
            case UNBLOCK_FAILED -> current.has("awaitingTargets");
        };
    }

    private static boolean hasFailed(KubeObject entry) {
        return entry.string("bakeStatus").equals("Failed");
    }
}
