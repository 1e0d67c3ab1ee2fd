package io.sluice.sandbox.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.gate.Gate;
import io.sluice.api.rollout.HealthCheck;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.api.schedule.ScheduleResource;
import io.sluice.kube.client.Json;
import io.sluice.sandbox.KubeObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds this build to what each release offered, as far as that can be seen without a cluster. */
class CompatibilityTest {
    private static final String RELEASES = "io.sluice.sandbox.compatibility.Baseline#all";
    private static final Map<String, Class<?>> MODELS = Map.of(
            "Rollout", Rollout.class,
            "RolloutGate", RolloutGate.class,
            "HealthCheck", HealthCheck.class,
            "RolloutSchedule", ScheduleResource.class,
            "ClusterRolloutSchedule", ScheduleResource.class,
            "Gate", Gate.class,
            "GatedDeployment", GatedDeployment.class);

    /** The first two follow from a record's type, and the API server keeps the third whatever is written. */
    private static final Pattern NOT_IN_RECORDS =
            Pattern.compile("\\.(apiVersion|kind|metadata\\.creationTimestamp) = ");

    @ParameterizedTest
    @MethodSource(RELEASES)
    void keepsEveryTypeAndMember(Baseline baseline) throws IOException {
        baseline.assertKept(Baseline.SIGNATURES, Signatures.ofThisBuild().facts());
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void keepsEveryCrdField(Baseline baseline) throws IOException {
        baseline.assertKept(Baseline.CRD_FIELDS, CrdFields.facts());
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void keepsEveryFlagAndVariable(Baseline baseline) throws IOException {
        baseline.assertKept(Baseline.SETTINGS, Names.settings());
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void keepsEveryAnnotation(Baseline baseline) throws IOException {
        baseline.assertKept(Baseline.ANNOTATIONS, Names.annotations());
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void keepsEveryCommandAndOption(Baseline baseline) throws IOException, ClassNotFoundException {
        baseline.assertKept(Baseline.COMMANDS, Commands.facts());
    }

    @ParameterizedTest
    @MethodSource(RELEASES)
    void readsAndWritesEveryStoredObjectWithoutLoss(Baseline baseline) throws IOException {
        List<KubeObject> own = baseline.objects().stream()
                .filter(object -> MODELS.containsKey(object.string("kind")))
                .toList();

        assertThat(own).map(object -> object.string("kind")).containsAll(MODELS.keySet());
        assertThat(own.stream().flatMap(CompatibilityTest::lostValues).toList())
                .as("the values that were lost")
                .isEmpty();
    }

    @Test
    void noTypeBecomesPublicByAccident() throws IOException {
        Set<String> types = new TreeSet<>();
        Signatures.ofThisBuild().facts().forEach(fact -> types.add(fact.subject()));
        for (Baseline baseline : Baseline.all()) {
            baseline.facts(Baseline.SIGNATURES).forEach(fact -> types.remove(fact.subject()));
        }
        types.removeIf(type -> type.startsWith("io.sluice.api."));

        assertThat(types)
                .withFailMessage(
                        "Make each of these types package-private, mark it @Internal, or move it to io.sluice.api:%n%s",
                        String.join("\n", types))
                .isEmpty();
    }

    private static Stream<String> lostValues(KubeObject stored) {
        List<String> written = values("", Json.write(Json.read(stored.json(), MODELS.get(stored.string("kind")))));
        return values("", stored.json()).stream()
                .filter(value -> !NOT_IN_RECORDS.matcher(value).lookingAt())
                // An account may be given as a number or a string, and its record holds it as a string.
                .map(value -> value.replaceFirst("(\\.accountId = )(\\d+)$", "$1\"$2\""))
                .filter(value -> !written.contains(value))
                .map(value -> stored.string("kind") + " " + stored.name() + " " + value);
    }

    /** Each value with its path, such as {@code .spec.rules[0].name = "always"}. */
    private static List<String> values(String path, JsonElement json) {
        List<String> values = new ArrayList<>();
        if (json instanceof JsonObject object && !object.isEmpty()) {
            object.asMap().forEach((name, value) -> values.addAll(values(path + "." + name, value)));
        } else if (json instanceof JsonArray array && !array.isEmpty()) {
            for (int index = 0; index < array.size(); index++) {
                values.addAll(values(path + "[" + index + "]", array.get(index)));
            }
        } else if (json instanceof JsonPrimitive primitive && primitive.isNumber()) {
            values.add(path + " = "
                    + primitive.getAsBigDecimal().stripTrailingZeros().toPlainString());
        } else {
            values.add(path + " = " + json);
        }
        return values;
    }
}
