package io.sluice.api.rollout;

/** The annotations that steer a Rollout, and those that tie a Flux object to one. */
public final class RolloutAnnotations {
    public static final String PREFIX = "rollout.kuberik.com/";

    public static final String FORCE_DEPLOY = PREFIX + "force-deploy";
    public static final String BYPASS_GATES = PREFIX + "bypass-gates";
    public static final String UNBLOCK_FAILED = PREFIX + "unblock-failed";
    public static final String RETRY = PREFIX + "retry";
    public static final String DEPLOY_MESSAGE = PREFIX + "deploy-message";
    public static final String DEPLOY_USER = PREFIX + "deploy-user";
    public static final String REJECT = PREFIX + "reject";
    public static final String REJECT_MESSAGE = PREFIX + "reject-message";
    public static final String REJECT_USER = PREFIX + "reject-user";
    public static final String UNREJECT = PREFIX + "unreject";

    /** On a Rollout or a GatedDeployment: the channels that hear of it. */
    public static final String NOTIFY = PREFIX + "notify";

    /** On a target: the Rollout that sets its version. */
    public static final String ROLLOUT = PREFIX + "rollout";

    /** On a target: what its Rollout keeps there. The record for a variable or a value is {@code record.<name>.json}. */
    public static final String RECORD = PREFIX + "record";

    private RolloutAnnotations() {}

    public static boolean isRecord(String annotation) {
        return annotation.equals(RECORD) || (annotation.startsWith(RECORD + ".") && annotation.endsWith(".json"));
    }
}
