package io.sluice.cli.lint;

import io.sluice.api.Absent;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.value.GoDuration;
import io.sluice.api.value.InvalidValueException;
import io.sluice.cli.explain.Nearest;
import io.sluice.cli.manifest.Problem;
import io.sluice.cli.manifest.Value;
import io.sluice.kube.client.Json;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What a built-in class needs of a HealthCheck. Any other class is another program's business. */
final class HealthCheckRule {
    private static final String PROMQL = "promql";
    private static final List<String> BUILT_IN = List.of("kustomization", "helmrelease", PROMQL);

    private HealthCheckRule() {}

    static Stream<Problem> needs(Value object) {
        HealthCheck check = Json.read(object.json(), HealthCheck.class);
        Stream<Problem> maxAge = object
                .at("spec", "maxAge")
                .filter(set -> check.isBuiltIn())
                .map(set -> set.warning("Sluice evaluates this class itself, so maxAge has no effect; remove it"))
                .stream();
        Stream<Problem> ignore = object
                .at("metadata", "annotations", HealthCheck.IGNORE)
                .map(set -> set.warning("this has no effect on a check; move it to the object that is to be left out"))
                .stream();
        return Stream.of(maxAge, ignore, needs(object, check.className())).flatMap(problems -> problems);
    }

    /** For an object of any other program's kind, which a check may come to read. */
    static Stream<Problem> onApplied(Value object) {
        return object.at("metadata", "annotations").stream()
                .flatMap(annotations -> annotations.fields().entrySet().stream())
                .flatMap(annotation -> leavesOut(annotation.getKey(), annotation.getValue()));
    }

    private static Stream<Problem> leavesOut(String key, Value value) {
        if (!key.equals(HealthCheck.IGNORE)) {
            return Nearest.isSlip(key, HealthCheck.IGNORE)
                    ? Stream.of(
                            value.warning("Sluice has no such annotation; did you mean " + HealthCheck.IGNORE + "?"))
                    : Stream.empty();
        }
        return value.isString() && value.typed().strip().matches("(?i)true|false|.*\\$\\{.*")
                ? Stream.empty()
                : Stream.of(value.error("this must be \"true\" or \"false\", in quotes"));
    }

    private static Stream<Problem> needs(Value object, String name) {
        Value at = object.closestTo("spec.class");
        if (name.equals(PROMQL)) {
            return object.at("spec", PROMQL).isEmpty()
                    ? Stream.of(at.error("this class needs spec.promql, with a query and min, max or both"))
                    : object.at("spec", PROMQL, "interval").stream().flatMap(HealthCheckRule::duration);
        }
        if (BUILT_IN.contains(name)) {
            String annotation = HealthCheck.ANNOTATION_PREFIX + name;
            Value subject = object.at("metadata", "annotations", annotation).orElse(null);
            if (subject == null) {
                return Stream.of(at.error(
                        "this class needs the annotation " + annotation + "; set it to name or namespace/name"));
            }
            return HealthCheck.SUBJECT.matcher(subject.typed().strip()).matches()
                    ? Stream.empty()
                    : Stream.of(SchemaValidator.report(
                            subject, subject.quoted() + " must be name or namespace/name, in lower case"));
        }
        return Nearest.to(name, BUILT_IN)
                .or(() -> object.at("spec", PROMQL).map(query -> PROMQL))
                .map(near -> at.warning(
                        "Sluice does not run this class, so another program has to; did you mean \"" + near + "\"?"))
                .stream();
    }

    private static Stream<Problem> duration(Value interval) {
        return fault(interval.typed())
                .map(fault -> SchemaValidator.report(
                        interval,
                        fault
                                + SpellingSuggestions.at(interval.typed(), List.of())
                                        .filter(guess -> fault(guess).isEmpty())
                                        .findFirst()
                                        .map(guess -> "; did you mean \"" + guess + "\"?")
                                        .orElse("")))
                .stream();
    }

    private static Optional<String> fault(String duration) {
        try {
            GoDuration.parse(Absent.ifBlank(duration).orElse("0"));
            return Optional.empty();
        } catch (InvalidValueException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }
}
