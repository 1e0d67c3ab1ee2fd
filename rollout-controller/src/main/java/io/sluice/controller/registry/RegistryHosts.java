package io.sluice.controller.registry;

import io.sluice.api.Internal;
import java.util.Locale;
import java.util.Set;

/** The names by which one registry goes. */
@Internal
public final class RegistryHosts {
    public static final String DOCKER_HUB = "index.docker.io";
    private static final Set<String> DOCKER_HUB_ALIASES = Set.of("docker.io", "registry-1.docker.io");

    private RegistryHosts() {}

    public static String canonical(String registry) {
        String lower = registry.toLowerCase(Locale.ROOT);
        return DOCKER_HUB_ALIASES.contains(lower) ? DOCKER_HUB : lower;
    }
}
