package io.sluice.controller;

import static java.util.stream.Collectors.toMap;

import java.util.Map;
import java.util.regex.Pattern;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/**
 * Offers the {@code PROMETHEUS_URL} variables as {@link ControllerProperties#prometheusAddresses}. Spring's own binding
 * would split a server's name at each underscore.
 */
final class PrometheusVariables implements EnvironmentPostProcessor {
    private static final Pattern VARIABLE = Pattern.compile("PROMETHEUS_URL(_\\w+)?");

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        Map<String, Object> addresses = environment.getSystemEnvironment().entrySet().stream()
                .filter(variable -> VARIABLE.matcher(variable.getKey()).matches())
                .collect(toMap(variable -> "prometheus-addresses[" + variable.getKey() + "]", Map.Entry::getValue));
        environment.getPropertySources().addLast(new MapPropertySource("prometheusVariables", addresses));
    }
}
