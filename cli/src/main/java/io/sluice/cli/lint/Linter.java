package io.sluice.cli.lint;

import io.sluice.api.ResourceType;
import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.cli.explain.Nearest;
import io.sluice.cli.manifest.Problem;
import io.sluice.cli.manifest.Value;
import io.sluice.cli.shipped.Definition;
import io.sluice.cli.shipped.Shipped;
import java.text.Normalizer;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Judges objects one by one. Kinds that are not Sluice's are passed over, but for its annotations on them. */
public final class Linter {
    private final Map<ResourceType<?>, Definition> definitions = new HashMap<>();
    private final SchemaValidator schemas = new SchemaValidator();
    private final Instant now;

    public Linter(Instant now) {
        this.now = now;
    }

    /** The kind that the object is, or was evidently meant to be. */
    public static Optional<ResourceType<?>> kindOf(Value object) {
        String group = plain(object.textAt("apiVersion")).replaceFirst("/.*", "");
        String kind = plain(object.textAt("kind"));
        // Argo's Rollout is another project's, but a group that is absent or nearly ours is a slip.
        Optional<ResourceType<?>> named = Shipped.KINDS.stream()
                .filter(type -> type.kind().equalsIgnoreCase(kind))
                .filter(type -> !group.contains(".") || isOurs(group) || Nearest.isSlip(group, type.group()))
                .findFirst();
        List<ResourceType<?>> ofGroup = Shipped.KINDS.stream()
                .filter(type -> type.group().equals(group))
                .toList();
        return named.or(() -> ofGroup.stream()
                .filter(type -> Nearest.isSlip(kind, type.kind()))
                .findFirst());
    }

    /** In the order of their lines. */
    public List<Problem> check(Value object) {
        return kindOf(object)
                .map(type -> check(object, type))
                .orElseGet(() -> foreign(object))
                .distinct()
                .sorted(Comparator.comparingInt(Problem::line))
                .toList();
    }

    private Stream<Problem> check(Value object, ResourceType<?> type) {
        Definition definition = definitions.computeIfAbsent(type, Shipped::definition);
        boolean schedule = type.model() == ScheduleResource.class;
        List<Problem> form = Stream.of(
                        header(object, "apiVersion", definition.apiVersion()),
                        header(object, "kind", definition.kind()),
                        MetadataRule.check(object).stream(),
                        schemas.check(object, definition.schema()).stream(),
                        schedule ? ScheduleRule.zones(object) : Stream.<Problem>empty())
                .flatMap(problems -> problems)
                .toList();
        Stream<Problem> annotations = type.equals(Rollout.TYPE)
                ? AnnotationRule.onRollout(object)
                : type.equals(GatedDeployment.TYPE) ? AnnotationRule.onExperiment(object) : Stream.empty();
        return Stream.concat(annotations, form.isEmpty() ? meaning(object, definition) : form.stream());
    }

    private Stream<Problem> meaning(Value object, Definition definition) {
        return switch (definition.kind()) {
            case "RolloutSchedule", "ClusterRolloutSchedule" -> ScheduleRule.windows(object, now);
            case "Gate" -> GateRule.checks(object);
            case "HealthCheck" -> HealthCheckRule.needs(object);
            case "GatedDeployment" -> PluginRule.plugins(object, definition.schema());
            default -> Stream.empty();
        };
    }

    private static Stream<Problem> header(Value object, String field, String wanted) {
        return object.textAt(field).equals(wanted)
                ? Stream.empty()
                : Stream.of(object.at(field)
                        .map(value -> value.error(value.quoted() + " is not served; did you mean \"" + wanted + "\"?"))
                        .orElseGet(() -> object.error(field + " is missing; add " + field + ": " + wanted)));
    }

    private static Stream<Problem> foreign(Value object) {
        if (isOurs(object.textAt("apiVersion").replaceFirst("/.*", ""))) {
            Value kind = object.closestTo("kind");
            return Stream.of(
                    object.at("kind").isEmpty()
                            ? object.error("kind is missing; add it")
                            : kind.warning(kind.quoted() + " is not a kind of Sluice's, so it is not checked"));
        }
        // As when a file is indented with non-breaking spaces, or a second byte-order mark leads a document.
        boolean mangled = Stream.concat(Stream.of(object.typed()), object.fields().keySet().stream())
                .anyMatch(text -> text.matches("(?s)[^\\p{Alnum}]+(apiVersion|kind)|(apiVersion|kind)\\s*:.*"));
        return mangled
                ? Stream.of(object.error("apiVersion or kind is not read as a field; retype the characters around it"))
                : Stream.concat(AnnotationRule.onTarget(object), HealthCheckRule.onApplied(object));
    }

    /** Full-width letters look the same to whoever typed them. */
    private static String plain(String typed) {
        return Normalizer.normalize(typed, Normalizer.Form.NFKC).strip();
    }

    private static boolean isOurs(String group) {
        return Shipped.KINDS.stream().anyMatch(type -> type.group().equals(group));
    }
}
