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
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.ConstructorBinding;

/**
 * The gatekeeper's settings. Spring binds each from the variable of the same name, such as {@code gatekeeper.max-waits}
 * from {@code GATEKEEPER_MAX_WAITS}. {@code KUBECONFIG} and {@code POD_NAMESPACE} are read before Spring starts, by
 * {@link io.sluice.kube.client.Connection}.
 *
 * @param gateType the resource that holds Gates
 * @param allowlist the namespaces that a Gate in platform mode may read
 * @param reconcileInterval how often to look again at what no watch reports
 * @param port where to listen
 * @param requestsPerSecond the rate limit for callers
 * @param maxWaits how many requests may wait for a Gate at once
 */
@ConfigurationProperties("gatekeeper")
record GatekeeperProperties(
        ResourceType<Gate> gateType,
        Allowlist allowlist,
        Duration reconcileInterval,
        int port,
        int requestsPerSecond,
        int maxWaits) {

    /**
     * Takes text, so that a refusal can name the variable and the remedy, and a duration is read as Go reads it.
     *
     * @param listenPort from {@code PORT}. It is not named {@code port}, because Kubernetes sets {@code GATEKEEPER_PORT}
     *     in every pod beside a Service named gatekeeper.
     */
    @ConstructorBinding
    GatekeeperProperties(
            @Nullable String gateGroup,
            @Nullable String gateVersion,
            @Nullable String gateResource,
            @Nullable String platformAllowedNamespaces,
            @Nullable String platformAllowedNamespacePrefixes,
            @Nullable String reconcileInterval,
            @Nullable String listenPort,
            @Nullable String requestsPerSecond,
            @Nullable String maxWaits)
            throws StartupException {
        this(
                new ResourceType<>(
                        name("GATEKEEPER_GATE_GROUP", gateGroup, Gate.TYPE.group()),
                        List.of(name(
                                "GATEKEEPER_GATE_VERSION",
                                gateVersion,
                                Gate.TYPE.versions().getFirst())),
                        name("GATEKEEPER_GATE_RESOURCE", gateResource, Gate.TYPE.plural()),
                        Gate.TYPE.kind(),
                        Gate.class),
                new Allowlist(
                        list(platformAllowedNamespaces, "glueops-core,nonprod"),
                        list(platformAllowedNamespacePrefixes, "glueops-core-")),
                interval("GATEKEEPER_RECONCILE_INTERVAL", reconcileInterval, "30s"),
                number("PORT", listenPort, 8080, 65_535),
                number("GATEKEEPER_REQUESTS_PER_SECOND", requestsPerSecond, 200, 1_000_000),
                number("GATEKEEPER_MAX_WAITS", maxWaits, 2000, 100_000));
    }

    /** Only an unset list has the default. An empty one allows nothing. */
    private static Set<String> list(@Nullable String value, String fallback) {
        return Pattern.compile(",")
                .splitAsStream(value == null ? fallback : value)
                .flatMap(item -> Absent.ifBlank(item).stream())
                .collect(toSet());
    }

    private static String name(String variable, @Nullable String value, String fallback) throws StartupException {
        String name = Absent.ifBlank(value).orElse(fallback);
        if (!Names.isSubdomain(name)) {
            throw new StartupException(
                    variable + " is \"" + name + "\". Give a lower-case name such as " + fallback + ".");
        }
        return name;
    }

    private static int number(String variable, @Nullable String value, int fallback, int max) throws StartupException {
        String text = Absent.ifBlank(value).orElse(String.valueOf(fallback));
        int number = text.matches("\\d{1,9}") ? Integer.parseInt(text) : 0;
        if (number < 1 || number > max) {
            throw new StartupException(variable + " is \"" + text + "\". Give a whole number from 1 to " + max + ".");
        }
        return number;
    }

    private static Duration interval(String variable, @Nullable String value, String fallback) throws StartupException {
        try {
            Duration interval = GoDuration.parse(Absent.ifBlank(value).orElse(fallback));
            if (interval.toSeconds() < 1) {
                throw new StartupException(variable + " is under a second. Give 1s or more.");
            }
            return interval;
        } catch (InvalidValueException e) {
            throw new StartupException(variable + ": " + e.getMessage());
        }
    }
}
