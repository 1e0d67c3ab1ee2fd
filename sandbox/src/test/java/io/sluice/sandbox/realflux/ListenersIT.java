package io.sluice.sandbox.realflux;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.FluxControllers;
import io.sluice.sandbox.SystemTest;
import io.sluice.sandbox.process.ListeningSockets;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Another version of Flux may open a port that the sandbox has no flag for. */
@SystemTest(controller = false, realFlux = true)
class ListenersIT {
    @Test
    @EnabledOnOs(OS.LINUX)
    void fluxListensOnLoopbackOnly(FluxControllers flux) throws IOException {
        for (long pid : flux.pids()) {
            assertThat(ListeningSockets.of(pid))
                    .isNotEmpty()
                    .allMatch(address -> address.getAddress().isLoopbackAddress());
        }
    }
}
