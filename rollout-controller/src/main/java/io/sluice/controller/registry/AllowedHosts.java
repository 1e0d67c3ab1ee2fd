package io.sluice.controller.registry;

import io.sluice.api.Internal;
import io.sluice.kube.client.StartupException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/** The hosts that the operator lets the controller contact for metadata. */
public final class AllowedHosts {
    @Internal
    public static final String VARIABLE = "REGISTRY_HOSTS";

    private static final int ANY_PORT = -1;
    private static final Pattern SEPARATOR = Pattern.compile("[,\\s]+");
    private static final Pattern ENTRY = Pattern.compile("(?:[\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d+)?");

    private record Host(String name, int port) {}

    private final boolean any;
    private final List<Host> hosts;

    private AllowedHosts(boolean any, List<Host> hosts) {
        this.any = any;
        this.hosts = List.copyOf(hosts);
    }

    /** Unset allows every host, and empty allows none. */
    public static AllowedHosts from(Map<String, String> environment) throws StartupException {
        String value = environment.get(VARIABLE);
        List<Host> hosts = new ArrayList<>();
        for (String entry : SEPARATOR.split(value == null ? "" : value, -1)) {
            if (!entry.isEmpty()) {
                hosts.add(host(entry));
            }
        }
        return new AllowedHosts(value == null, hosts);
    }

    @Internal
    public boolean allow(HttpUrl url) {
        return any
                || hosts.contains(new Host(url.host(), ANY_PORT))
                || hosts.contains(new Host(url.host(), url.port()));
    }

    private static Host host(String entry) throws StartupException {
        var parts = ENTRY.matcher(entry);
        HttpUrl url = parts.matches() ? HttpUrl.parse("https://" + entry) : null;
        if (url == null) {
            throw new StartupException(VARIABLE + " has an entry that is not a host or host:port; "
                    + "leave out schemes, paths and wildcards, as in ghcr.io,registry.example.com:5000");
        }
        return new Host(RegistryHosts.canonical(url.host()), parts.group(1) == null ? ANY_PORT : url.port());
    }
}
