package io.sluice.sandbox.chaos;

import java.util.Locale;

/** The writes at which a leader can be cut off. */
enum WriteKind {
    CHECK_RESET,
    /** The status that records a deploy. */
    DEPLOY_RECORD,
    /** One that sets the tag, and not only the record of it. */
    TARGET,
    /** Any other status of a Rollout. */
    STATUS,
    ANNOTATION_REMOVAL,
    MANAGED_GATE;

    boolean matches(Call call) {
        boolean toRollout = call.resource().equals("rollouts");
        boolean toStatus = call.subresource().equals("status");
        boolean recordsDeploy = call.body().contains("\"awaitingTargets\":true");
        return call.isWrite()
                && switch (this) {
                    case CHECK_RESET -> call.resource().equals("healthchecks");
                    case DEPLOY_RECORD -> toRollout && toStatus && recordsDeploy;
                    case TARGET ->
                        call.resource().equals("ocirepositories") && call.body().contains("\"spec\"");
                    case STATUS -> toRollout && toStatus && !recordsDeploy;
                    case ANNOTATION_REMOVAL -> toRollout && !toStatus;
                    case MANAGED_GATE ->
                        call.resource().equals("rolloutgates") && !call.method().equals("DELETE");
                };
    }

    String words() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }
}
