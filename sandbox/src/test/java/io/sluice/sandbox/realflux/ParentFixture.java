package io.sluice.sandbox.realflux;

import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;

/** Adds the parent Kustomization "fleet". Its artifact stands in for the Git repository that holds an app's objects. */
abstract class ParentFixture extends RealFluxFixture {
    private static final String FLEET = "fleet";

    @AutoClose
    private Artifacts fleet;

    @BeforeEach
    void createParent() throws Exception {
        fleet = new Artifacts(folder);
        ns.apply(ociRepository(FLEET, fleet, ""));
        ns.apply(kustomization(FLEET));
    }

    /** Replaces the fleet's manifests, and waits until Flux has applied them. */
    void commit(String... documents) throws Exception {
        String digest = fleet.push("latest", documents);
        reconcile("OCIRepository", FLEET);
        ns.await(
                "Kustomization",
                FLEET,
                found -> found.string("status.lastAppliedRevision").endsWith(digest));
    }
}
