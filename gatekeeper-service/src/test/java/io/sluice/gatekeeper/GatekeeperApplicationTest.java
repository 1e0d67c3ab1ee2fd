package io.sluice.gatekeeper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sluice.gatekeeper.checks.Allowlist;
import io.sluice.kube.client.StartupException;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @Test
    void unsetAllowlistsAreThePredecessorsAndEmptyOnesAreNone() throws StartupException {
        assertThat(Settings.from(Map.of()).allowlist())
                .isEqualTo(new Allowlist(Set.of("glueops-core", "nonprod"), Set.of("glueops-core-")));
        assertThat(Settings.from(Map.of(
                                "GATEKEEPER_PLATFORM_ALLOWED_NAMESPACES",
                                " a, ,b ,",
                                "GATEKEEPER_PLATFORM_ALLOWED_NAMESPACE_PREFIXES",
                                ""))
                        .allowlist())
                .isEqualTo(new Allowlist(Set.of("a", "b"), Set.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "PORT, tcp://10.0.0.1:80",
        "PORT, 70000",
        "GATEKEEPER_RECONCILE_INTERVAL, 30",
        "GATEKEEPER_RECONCILE_INTERVAL, 0s",
        "GATEKEEPER_GATE_GROUP, a/b",
        "GATEKEEPER_MAX_WAITS, -1"
    })
    void aBadValueIsRefusedByName(String variable, String value) {
        assertThatThrownBy(() -> Settings.from(Map.of(variable, value)))
                .isInstanceOf(StartupException.class)
                .hasMessageStartingWith(variable);
    }
}
