package io.sluice.controller;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.controller.experiment.LookInterval;
import io.sluice.controller.registry.AllowedHosts;
import io.sluice.kube.client.StartupException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.ConstructorBinding;

/**
 * The controller's settings. Their variables share no prefix, so neither do the properties: Spring binds
 * {@code registry-hosts} from {@code REGISTRY_HOSTS}.
 *
 * <p>Two groups are read before Spring starts. {@code Flags} reads {@code SERVER_ADDRESS} and the command line, which
 * has Go's syntax: {@code --leader-elect}, {@code --health-probe-bind-address}, {@code --metrics-bind-address},
 * {@code --kubeconfig}, {@code --no-cross-namespace-refs} and {@code --watch-label-selector}.
 * {@link io.sluice.kube.client.Connection} reads {@code KUBECONFIG} and {@code POD_NAMESPACE}.
 *
 * @param controllerNamespace {@code CONTROLLER_NAMESPACE}: where the operator's Secrets are, if not beside the pod
 * @param gatekeeperNamespace {@code GATEKEEPER_NAMESPACE}: where the gatekeeper's Lease is, if not beside the pod
 * @param pollerInterval {@code POLLER_INTERVAL_MILLISECONDS}: how often an experiment queries its metrics
 * @param registryHosts {@code REGISTRY_HOSTS}: the registries that may be asked for a release's metadata
 * @param prometheusAddresses {@code PROMETHEUS_URL} and each {@code PROMETHEUS_URL_<NAME>}, by the variable's name
 * @param newRelicInsightsUrl {@code NEW_RELIC_INSIGHTS_URL}; empty for New Relic's own address
 * @param newRelicNerdgraphUrl {@code NEW_RELIC_NERDGRAPH_URL}; empty for New Relic's own address
 */
@Internal
@ConfigurationProperties
public record ControllerProperties(
        Optional<String> controllerNamespace,
        Optional<String> gatekeeperNamespace,
        LookInterval pollerInterval,
        AllowedHosts registryHosts,
        Map<String, String> prometheusAddresses,
        String newRelicInsightsUrl,
        String newRelicNerdgraphUrl) {

    /**
     * Takes text, so that a refusal can name the variable and the remedy. A backend's address is checked when it is
     * used: a bad one fails the checks that need it, and every other Rollout carries on.
     */
    @ConstructorBinding
    ControllerProperties(
            @Nullable String controllerNamespace,
            @Nullable String gatekeeperNamespace,
            @Nullable String pollerIntervalMilliseconds,
            @Nullable String registryHosts,
            @Nullable Map<String, String> prometheusAddresses,
            @Nullable String newRelicInsightsUrl,
            @Nullable String newRelicNerdgraphUrl)
            throws StartupException {
        this(
                Absent.ifBlank(controllerNamespace),
                Absent.ifBlank(gatekeeperNamespace),
                LookInterval.from(variable("POLLER_INTERVAL_MILLISECONDS", pollerIntervalMilliseconds)),
                AllowedHosts.from(variable(AllowedHosts.VARIABLE, registryHosts)),
                Absent.asEmpty(prometheusAddresses),
                Absent.asEmpty(newRelicInsightsUrl),
                Absent.asEmpty(newRelicNerdgraphUrl));
    }

    private static Map<String, String> variable(String name, @Nullable String value) {
        return value == null ? Map.of() : Map.of(name, value);
    }
}
