package io.sluice.controller.integration.oci;

import io.sluice.api.Internal;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/**
 * An image's name without a tag, with Docker's defaults filled in.
 *
 * @param registry a host, and maybe a port
 */
@Internal
public record ImageName(String registry, String path) {
    private static final String DOCKER_HUB = "index.docker.io";
    private static final Set<String> DOCKER_HUB_ALIASES = Set.of("docker.io", "registry-1.docker.io");
    private static final Pattern REGISTRY = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d+)?");
    private static final Pattern PATH = Pattern.compile("[a-z0-9][a-z0-9._-]*(/[a-z0-9][a-z0-9._-]*)*");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|::1|127(\\.\\d+){3}");
    private static final int MAX_LENGTH = 512;

    public static Optional<ImageName> parse(String text) {
        String name = text.strip();
        String first = name.substring(0, Math.max(0, name.indexOf('/')));
        boolean namesRegistry = first.contains(".") || first.contains(":") || first.equals("localhost");
        String registry = namesRegistry ? canonical(first) : DOCKER_HUB;
        String path = namesRegistry ? name.substring(first.length() + 1) : name;
        if (name.length() > MAX_LENGTH
                || !REGISTRY.matcher(registry).matches()
                || !PATH.matcher(path).matches()
                || HttpUrl.parse("https://" + registry) == null) {
            return Optional.empty();
        }
        boolean official = registry.equals(DOCKER_HUB) && !path.contains("/");
        return Optional.of(new ImageName(registry, official ? "library/" + path : path));
    }

    public static String canonical(String registry) {
        String lower = registry.toLowerCase(Locale.ROOT);
        return DOCKER_HUB_ALIASES.contains(lower) ? DOCKER_HUB : lower;
    }

    public HttpUrl url(String scheme) {
        return HttpUrl.get(scheme + "://" + registry + "/v2/" + path);
    }

    public boolean isOnLoopback() {
        return LOOPBACK.matcher(url("https").host()).matches();
    }

    @Override
    public String toString() {
        return registry + "/" + path;
    }
}
