package io.sluice.gatekeeper;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectKey;
import io.sluice.api.gate.Gate;
import io.sluice.gatekeeper.access.Quotas;
import io.sluice.gatekeeper.checks.Allowlist;
import io.sluice.gatekeeper.checks.KindLookup;
import io.sluice.gatekeeper.read.Discovery;
import io.sluice.gatekeeper.read.GateSignals;
import io.sluice.gatekeeper.read.Lanes;
import io.sluice.gatekeeper.read.Watched;
import io.sluice.gatekeeper.read.Watches;
import io.sluice.gatekeeper.status.GateReconciler;
import io.sluice.gatekeeper.status.StatusFitness;
import io.sluice.kube.boot.KubeConfiguration;
import io.sluice.kube.boot.Launcher;
import io.sluice.kube.cache.Caches;
import io.sluice.kube.cache.Mirror;
import io.sluice.kube.cache.ServedKinds;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.Connection;
import io.sluice.kube.work.Leadership;
import io.sluice.kube.work.WorkLoop;
import java.time.Duration;
import java.util.List;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.web.server.ConfigurableWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** Entry point of the gatekeeper. Spring's error page is left out, so that every error has the one JSON shape. */
@SpringBootApplication(proxyBeanMethods = false, exclude = ErrorMvcAutoConfiguration.class)
@EnableConfigurationProperties(GatekeeperProperties.class)
@Import(KubeConfiguration.class)
class GatekeeperApplication {

    private static final int WORKERS = 8;
    /** Longer than a cache's, as there may be thousands of these watches to renew. */
    private static final Duration WATCH_DEADLINE = Duration.ofMinutes(5);

    public static void main(String[] arguments) throws InterruptedException {
        Launcher.launch(
                GatekeeperApplication.class,
                () -> new Launcher.Start(List.of(Connection.find(null, System.getenv())), List.of(arguments)));
    }

    @Bean
    WebServerFactoryCustomizer<ConfigurableWebServerFactory> listenPort(GatekeeperProperties properties) {
        return server -> server.setPort(properties.port());
    }

    @Bean
    Allowlist allowlist(GatekeeperProperties properties) {
        return properties.allowlist();
    }

    @Bean
    StatusFitness statusFitness(Api api, Watched watched) {
        return new StatusFitness(api, watched);
    }

    @Bean
    Leadership leadership(Api api, Connection connection, StatusFitness fitness) {
        return Leadership.byLease(api, new ObjectKey(connection.ownNamespace(), Gate.LEASE), fitness);
    }

    @Bean
    ServedKinds servedKinds(Api api, Caches caches, GatekeeperProperties properties) {
        return new ServedKinds(api, caches, properties.reconcileInterval());
    }

    @Bean
    KindLookup kindLookup(ServedKinds kinds) {
        return new Discovery(kinds);
    }

    @Bean
    Watches watches(Api api, ServedKinds kinds, GatekeeperProperties properties, MeterRegistry meters) {
        var watches = new Watches(api, kinds, new Mirror.Timing(WATCH_DEADLINE, properties.reconcileInterval()));
        Gauge.builder("sluice.gate.watches", watches::size)
                .description("Objects and selectors that Gates refer to")
                .register(meters);
        return watches;
    }

    @Bean
    Watched watched(Caches caches, Watches watches, GatekeeperProperties properties) {
        return new Watched(caches.required(properties.gateType()), caches.required(MetadataOnly.NAMESPACE), watches);
    }

    @Bean
    GateSignals gateSignals() {
        return new GateSignals();
    }

    @Bean
    Lanes lanes() {
        return new Lanes();
    }

    @Bean
    Quotas quotas(GatekeeperProperties properties, MeterRegistry meters) {
        var quotas = new Quotas(properties.requestsPerSecond(), properties.maxWaits());
        Gauge.builder("sluice.gate.open.waits", quotas::openWaits)
                .description("Requests that are waiting for a Gate")
                .register(meters);
        return quotas;
    }

    @Bean
    GateReconciler gateReconciler(
            Api api,
            Leadership leadership,
            Watched watched,
            GateSignals signals,
            KindLookup kinds,
            GatekeeperProperties properties,
            StatusFitness fitness) {
        return new GateReconciler(
                api,
                leadership,
                watched,
                signals,
                new GateReconciler.Rules(properties.allowlist(), kinds, properties.reconcileInterval()),
                fitness);
    }

    @Bean
    WorkLoop gateLoop(GateReconciler reconciler, ServedKinds kinds, MeterRegistry meters) {
        var loop = new WorkLoop("gate", WORKERS, reconciler, meters);
        loop.runOnEveryReplica();
        reconciler.watch(loop);
        kinds.onChange(loop::enqueueAll);
        return loop;
    }
}
