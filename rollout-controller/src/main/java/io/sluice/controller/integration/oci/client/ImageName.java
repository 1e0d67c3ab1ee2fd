package io.sluice.controller.integration.oci.client;

import io.sluice.api.Internal;
import io.sluice.controller.registry.RegistryHosts;
import java.util.Optional;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/**
 * An image's name without a tag, with Docker's defaults filled in.
 *
 * @param registry a host, and maybe a port
 */
@Internal
public record ImageName(String registry, String path) {
    private static final Pattern REGISTRY = Pattern.compile("([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d+)?");
    private static final Pattern PATH = Pattern.compile("[a-z0-9][a-z0-9._-]*(/[a-z0-9][a-z0-9._-]*)*");
    private static final Pattern LOOPBACK = Pattern.compile("localhost|::1|127(\\.\\d+){3}");
    private static final int MAX_LENGTH = 512;

    public static Optional<ImageName> parse(String text) {
        String name = text.strip();
        String first = name.substring(0, Math.max(0, name.indexOf('/')));
        boolean namesRegistry = first.contains(".") || first.contains(":") || first.equals("localhost");
        String registry = namesRegistry ? RegistryHosts.canonical(first) : RegistryHosts.DOCKER_HUB;
        String path = namesRegistry ? name.substring(first.length() + 1) : name;
        if (name.length() > MAX_LENGTH
                || !REGISTRY.matcher(registry).matches()
                || !PATH.matcher(path).matches()
                || HttpUrl.parse("https://" + registry) == null) {
            return Optional.empty();
        }
        boolean official = registry.equals(RegistryHosts.DOCKER_HUB) && !path.contains("/");
        return Optional.of(new ImageName(registry, official ? "library/" + path : path));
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
