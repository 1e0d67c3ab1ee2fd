package io.sluice.controller.rollout.decision.status;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.Notice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Turns changes of condition into events. Deploys and bakes announce themselves as they happen. */
@Internal
public final class ConditionEvents {
    public static final String BLOCKED = "DeploymentBlocked";
    private static final Set<String> NOT_FAULTS = Set.of(
            ReadyCondition.DEPLOYING,
            ReadyCondition.BAKING,
            ReadyCondition.WAITING,
            ReadyCondition.BAKE_FAILED,
            ReadyCondition.STALLED);

    private ConditionEvents() {}

    public static List<Notice> of(List<Condition> before, List<Condition> after) {
        List<Notice> notices = new ArrayList<>();
        for (Condition condition : after) {
            Optional<Condition> previous = Conditions.find(before, condition.type());
            // Each new digest is news of its own.
            boolean byMessage = condition.type().equals(WarningConditions.CONTENT_CHANGED);
            if (previous.filter(old -> byMessage
                            ? old.message().equals(condition.message())
                            : old.reason().equals(condition.reason()))
                    .isEmpty()) {
                notice(condition, previous.isEmpty()).ifPresent(notices::add);
            }
        }
        return notices;
    }

    private static Optional<Notice> notice(Condition condition, boolean first) {
        var plain = new Notice(condition.isFalse(), condition.reason(), condition.message());
        return switch (condition.type()) {
            case Condition.READY ->
                Optional.of(plain).filter(notice -> condition.isFalse() && !NOT_FAULTS.contains(condition.reason()));
            case GateReport.TYPE ->
                Optional.of(plain)
                        .filter(notice -> !first || !condition.reason().equals("AllGatesPassing"));
            case BLOCKED ->
                Optional.of(Notice.warning("HealthCheckBlocking", condition.message()))
                        .filter(notice -> condition.isTrue());
            case WarningConditions.CONTENT_CHANGED ->
                Optional.of(Notice.warning(condition.reason(), condition.message()))
                        .filter(notice -> condition.isTrue());
            case WarningConditions.CHECKS_FOLLOW -> Optional.of(plain).filter(notice -> condition.isFalse());
            default -> Optional.empty();
        };
    }
}
