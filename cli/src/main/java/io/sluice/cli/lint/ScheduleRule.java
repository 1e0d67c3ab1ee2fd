package io.sluice.cli.lint;

import io.sluice.api.schedule.ScheduleSpec;
import io.sluice.cli.manifest.Problem;
import io.sluice.cli.manifest.Value;
import io.sluice.kube.client.Json;
import io.sluice.kube.schedule.Timetable;
import io.sluice.schedule.InvalidScheduleException;
import io.sluice.schedule.RuleText;
import io.sluice.schedule.Schedule;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** What the API server accepts in a schedule, and the controller would not. */
final class ScheduleRule {
    private static final RuleText ALWAYS = new RuleText(null, null, null, List.of(), null, null, null);

    private ScheduleRule() {}

    /** Needs no valid object, so that a zone is reported in the same run as the other mistakes. */
    static Stream<Problem> zones(Value object) {
        return Stream.concat(object.at("spec").stream(), object.itemsAt("spec", "rules").stream())
                .flatMap(owner -> owner.at("timezone").filter(Value::isString).stream())
                .flatMap(zone -> {
                    try {
                        Schedule.parse(null, zone.typed(), List.of(ALWAYS));
                        return Stream.empty();
                    } catch (InvalidScheduleException e) {
                        return Stream.of(SchemaValidator.report(
                                zone, String.valueOf(e.getMessage()).replaceFirst("^spec\\.timezone: ", "")));
                    }
                });
    }

    static Stream<Problem> windows(Value object, Instant now) {
        Value spec = object.at("spec").orElseThrow();
        Timetable timetable = Timetable.of(Json.read(spec.json(), ScheduleSpec.class));
        if (timetable instanceof Timetable.Invalid invalid) {
            return Stream.of(Problem.error(
                    object.file(),
                    object.closestTo(invalid.problem().replaceFirst("[: ].*", ""))
                            .line(),
                    invalid.problem()));
        }
        Schedule schedule = ((Timetable.Valid) timetable).schedule();
        if (schedule.isActive(now) || schedule.nextTransition(now).isPresent()) {
            return Stream.empty();
        }
        return Stream.of(spec.at("rules")
                .orElseThrow()
                .warning("no rule will ever match again, so this holds "
                        + (schedule.passes(now) ? "nothing" : "every release for good") + "; check the dates"));
    }
}
