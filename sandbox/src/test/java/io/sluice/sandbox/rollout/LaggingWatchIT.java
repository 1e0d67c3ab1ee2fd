package io.sluice.sandbox.rollout;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Flux;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Service;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** Watches of different kinds are not ordered, and after a pause they all catch up at once. */
@Isolated
class LaggingWatchIT extends RolloutFixture {
    @Test
    void aHoldThatWasStoredBeforeATagHoldsIt(Service controller) {
        List<Namespace> shops = IntStream.range(0, 20)
                .mapToObj(index -> cluster.createNamespace(ns.name() + "-" + index))
                .toList();
        try {
            for (Namespace shop : shops) {
                var shopFlux = new Flux(shop);
                shopFlux.imagePolicy(APP);
                shopFlux.publish(APP, "1.0.0");
                shopFlux.ociRepository(APP, APP);
                shop.apply(
                        "{apiVersion: kuberik.com/v1alpha1, kind: Rollout, metadata: {name: app}, spec: {releasesImagePolicy: {name: app}}}");
            }
            shops.forEach(shop -> shop.await(
                    "Rollout", APP, r -> r.string("status.lastGoodRelease.tag").equals("1.0.0")));

            controller.pause();
            try {
                for (Namespace shop : shops) {
                    shop.apply(FREEZE);
                    new Flux(shop).publish(APP, "2.0.0");
                }
            } finally {
                controller.resume();
            }

            for (Namespace shop : shops) {
                shop.await(
                        "Rollout",
                        APP,
                        r -> history(r).contains("2.0.0")
                                || r.strings("status.blockers", "kind").contains("Schedule"));
                assertThat(shop.get("OCIRepository", APP).string("spec.ref.tag"))
                        .isEqualTo("1.0.0");
            }
        } finally {
            shops.forEach(shop -> ns.delete("Namespace", shop.name()));
        }
    }
}
