package io.sluice.gatekeeper.checks;

import io.sluice.api.Absent;
import io.sluice.api.gate.Check;
import io.sluice.api.gate.Gate;
import io.sluice.api.gate.InvalidCheck;
import io.sluice.api.value.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Turns a Gate's checks into steps, settling the invalid and the out-of-reach before anything is read. */
public final class Planner {
    static final int MAX_CHECKS = 100;

    private Planner() {}

    public static List<Step> plan(Gate gate, Reach reach, KindLookup kinds) {
        List<Check> checks = gate.spec().checks();
        if (checks.isEmpty() || checks.size() > MAX_CHECKS) {
            return List.of(Outcome.of(
                    "spec.checks", Reason.InvalidSpec, "has " + checks.size() + " checks; give 1 to " + MAX_CHECKS));
        }
        KindLookup lookup = untilOneFails(kinds);
        Set<String> ids = new HashSet<>();
        List<Step> steps = new ArrayList<>();
        for (Check check : checks) {
            try {
                if (check.id().isBlank() || !ids.add(check.id())) {
                    throw new InvalidCheck("id", "must be set, and differ from every other check's");
                }
                steps.add(step(gate, check, reach, lookup));
            } catch (InvalidCheck e) {
                steps.add(Outcome.of(check.id(), Reason.InvalidSpec, String.valueOf(e.getMessage())));
            }
        }
        return steps;
    }

    /** Whether the plan may depend on the mode of the home namespace. */
    public static boolean mayLeave(Gate gate, String home) {
        return gate.spec().checks().stream()
                .anyMatch(check ->
                        check.resourceReady() != null || !namespace(gate, check).equals(home));
    }

    private static Step step(Gate gate, Check check, Reach reach, KindLookup kinds) throws InvalidCheck {
        if (check.blocks().size() != 1) {
            throw new InvalidCheck(
                    "the check",
                    "has " + check.blocks().size() + " type blocks; give exactly one, such as deploymentAvailable");
        }
        String namespace = namespace(gate, check);
        if (!Names.isNamespace(namespace)) {
            throw new InvalidCheck("namespace", "must be a namespace's name");
        }
        Optional<String> refusal = reach.refusal(namespace);
        // A check out of reach gets no look-up, but is still told if it is invalid too.
        KindLookup lookup = refusal.isEmpty() ? kinds : (group, version, kind) -> new KindLookup.NotServed();
        Step step = new ProbeFactory(gate.metadata(), check.id(), namespace, reach, lookup)
                .of(check.blocks().getFirst());
        return refusal.<Step>map(why -> Outcome.of(check.id(), Reason.PolicyViolation, why))
                .orElse(step);
    }

    /** A look-up that fails may have been slow to, and one is enough to leave the Gate undecided. */
    private static KindLookup untilOneFails(KindLookup kinds) {
        List<KindLookup.Answer> answers = new ArrayList<>();
        return (group, version, kind) -> {
            if (!answers.isEmpty() && answers.getLast() instanceof KindLookup.Failed) {
                return new KindLookup.Failed("not tried, as an earlier look-up failed");
            }
            answers.add(kinds.find(group, version, kind));
            return answers.getLast();
        };
    }

    private static String namespace(Gate gate, Check check) {
        return Absent.ifBlank(check.namespace()).orElse(gate.metadata().namespace());
    }
}
