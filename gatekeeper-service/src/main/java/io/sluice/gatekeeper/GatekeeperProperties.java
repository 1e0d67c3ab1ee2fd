package io.sluice.gatekeeper;

import static java.util.stream.Collectors.toSet;

import io.sluice.api.Absent;
import io.sluice.api.ResourceType;
import io.sluice.api.gate.Gate;
import io.sluice.api.value.GoDuration;
import io.sluice.api.value.InvalidValueException;
import io.sluice.api.value.Names;
import io.sluice.gatekeeper.checks.Allowlist;
import io.sluice.kube.client.StartupException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The environment variables. */
record Settings(
        ResourceType<Gate> gateType,
        Allowlist allowlist,
        Duration reconcileInterval,
        int port,
        int requestsPerSecond,
        int maxWaits) {

    static Settings from(Map<String, String> environment) throws StartupException {
        return new Settings(
                new ResourceType<>(
                        name(environment, "GATEKEEPER_GATE_GROUP", Gate.TYPE.group()),
                        List.of(name(
                                environment,
                                "GATEKEEPER_GATE_VERSION",
                                Gate.TYPE.versions().getFirst())),
                        name(environment, "GATEKEEPER_GATE_RESOURCE", Gate.TYPE.plural()),
                        Gate.TYPE.kind(),
                        Gate.class),
                new Allowlist(
                        list(environment.getOrDefault(
                                "GATEKEEPER_PLATFORM_ALLOWED_NAMESPACES", "glueops-core,nonprod")),
                        list(environment.getOrDefault(
                                "GATEKEEPER_PLATFORM_ALLOWED_NAMESPACE_PREFIXES", "glueops-core-"))),
                interval(environment),
                number(environment, "PORT", 8080, 65_535),
                number(environment, "GATEKEEPER_REQUESTS_PER_SECOND", 200, 1_000_000),
                number(environment, "GATEKEEPER_MAX_WAITS", 2000, 100_000));
    }

    private static Set<String> list(String text) {
        return Pattern.compile(",")
                .splitAsStream(text)
                .flatMap(item -> Absent.ifBlank(item).stream())
                .collect(toSet());
    }

    private static String name(Map<String, String> environment, String variable, String fallback)
            throws StartupException {
        String name = Absent.ifBlank(environment.get(variable)).orElse(fallback);
        if (!Names.isSubdomain(name)) {
            throw new StartupException(
                    variable + " is \"" + name + "\". Give a lower-case name such as " + fallback + ".");
        }
        return name;
    }

    private static int number(Map<String, String> environment, String variable, int fallback, int max)
            throws StartupException {
        String text = Absent.ifBlank(environment.get(variable)).orElse(String.valueOf(fallback));
        int number = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (number < 1 || number > max) {
            throw new StartupException(variable + " is \"" + text + "\". Give a whole number from 1 to " + max + ".");
        }
        return number;
    }

    private static Duration interval(Map<String, String> environment) throws StartupException {
        String variable = "GATEKEEPER_RECONCILE_INTERVAL";
        try {
            Duration interval =
                    GoDuration.parse(Absent.ifBlank(environment.get(variable)).orElse("30s"));
            if (interval.toSeconds() < 1) {
                throw new StartupException(variable + " is under a second. Give 1s or more.");
            }
            return interval;
        } catch (InvalidValueException e) {
            throw new StartupException(variable + ": " + e.getMessage());
        }
    }
}
