package io.sluice.sandbox;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a test class on the cluster and the controller that all such classes share. Tests and their set-up may take the
 * {@link Cluster}, the controller's {@link Service}, the shared {@link Gatekeeper}, and a {@link Namespace} of their own
 * with its {@link Flux} and {@link HealthWriter}. A class that restarts a service, or needs quiet, is also
 * {@code @Isolated}.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Inherited
@ExtendWith(SandboxExtension.class)
public @interface SystemTest {
    /** Whether the controller must be running. It may be in any case, for another class. */
    boolean controller() default true;

    /**
     * Whether to run on a second cluster and controller, which have the real {@link FluxControllers}. Such a class is
     * skipped unless {@code FLUX_BIN} is set.
     */
    boolean realFlux() default false;
}
