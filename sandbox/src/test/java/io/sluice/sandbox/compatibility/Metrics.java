package io.sluice.sandbox.compatibility;

import io.sluice.sandbox.Gatekeeper;
import io.sluice.sandbox.Service;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** The names and labels of Sluice's own series, as the running services expose them. */
final class Metrics {
    private static final Pattern SAMPLE = Pattern.compile("(?m)^(sluice_\\w+)(\\{.*})? ");
    private static final Pattern LABEL = Pattern.compile("[{,](\\w+)=\"");

    private Metrics() {}

    static Set<Fact> facts(Service controller, Gatekeeper gatekeeper) {
        Set<Fact> facts = new HashSet<>();
        collect("rollout-controller", controller.get("metrics", "/metrics").body(), facts);
        collect(
                "gatekeeper-service",
                gatekeeper.send(gatekeeper.request("/metrics")).body(),
                facts);
        return facts;
    }

    private static void collect(String service, String exposition, Set<Fact> facts) {
        SAMPLE.matcher(exposition).results().forEach(sample -> {
            String series = service + " " + sample.group(1);
            facts.add(new Fact(series, "is exposed"));
            LABEL.matcher(sample.group())
                    .results()
                    .forEach(label -> facts.add(new Fact(series, "has the label " + label.group(1))));
        });
    }
}
