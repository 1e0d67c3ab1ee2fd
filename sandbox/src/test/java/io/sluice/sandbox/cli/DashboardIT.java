package io.sluice.sandbox.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Browser;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Plugin;
import io.sluice.sandbox.Program;
import io.sluice.sandbox.Project;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.Wait;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** The dashboard, in Chromium. Its screenshots are left in {@code sandbox/target/screenshots}. */
@Execution(ExecutionMode.SAME_THREAD)
class DashboardIT extends CliFixture {
    private static final String MARKUP =
            "<img src=x onerror=\"window.injected=1\"><script>window.injected=1</script><b>bold</b>";

    private static Browser browser;

    @BeforeAll
    static void startBrowser() {
        Program.require("chromedriver");
        browser = new Browser();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void resetBrowser() {
        browser.open("about:blank");
        browser.complaints();
        browser.emulate(1280, 800, "light");
    }

    private Plugin.Dashboard serve() {
        return new Plugin(cluster).dashboard("-n", ns.name(), "--port", "0");
    }

    private static void sees(String selector, String... texts) {
        Wait.until(selector + " shows " + List.of(texts))
                .untilAsserted(() ->
                        assertThat(String.join(" | ", browser.texts(selector))).containsSubsequence(texts));
    }

    private static void photograph(String name) throws IOException {
        Files.write(
                Files.createDirectories(Project.file("sandbox/target/screenshots"))
                        .resolve(name + ".png"),
                browser.screenshot());
    }

    @Test
    void followsARolloutByKeyboardAndShowsMarkupAsText() throws IOException {
        heldApp("passing: false");
        rollout("a-calm-one");
        try (Plugin.Dashboard dashboard = serve()) {
            browser.open(dashboard.address());
            sees("tbody tr", "Held app", "1.1.0 waits", "approval", "Current a-calm-one");
            photograph("fleet");

            browser.press("/held" + Browser.ENTER + Browser.ENTER);
            sees(
                    "main",
                    "Why 1.1.0 is not out",
                    "approval",
                    "Since",
                    "kubectl patch rolloutgate approval",
                    "--context sandbox");
            photograph("rollout");
            changeSpec("bakeTime: 1h");
            cli.run("deploy", APP, "1.1.0", "-m", MARKUP).expect(0);

            sees(".history tbody tr", "1.1.0", "admin", MARKUP, "1.0.0");
            sees(".bake", "59m");
            cli.run("reject", APP, "1.0.0", "-m", MARKUP).expect(0);
            sees(".hold", "1.0.0 was rejected", MARKUP, "kubectl sluice unreject app 1.0.0");
            assertThat(browser.texts("main img, main script, main td b")).isEmpty();
            assertThat(browser.run("return 'injected' in window").toString()).isEqualTo("false");
            assertThat(browser.run("return performance.getEntriesByType('resource').map(entry => entry.name)")
                            .strings(""))
                    .isNotEmpty()
                    .allMatch(address -> address.startsWith(dashboard.address()));
            assertThat(browser.complaints()).isEmpty();

            String background = "return getComputedStyle(document.body).backgroundColor";
            assertThat(browser.run(background).string("")).isEqualTo("rgb(244, 246, 249)");
            browser.emulate(1280, 800, "dark");
            assertThat(browser.run(background).string("")).isEqualTo("rgb(13, 18, 24)");
            photograph("rollout-dark");

            dashboard.close();
            sees(".banner", "Lost the dashboard command");
        }
    }

    @Test
    void showsStagesAndAWeekOfWindows() throws IOException {
        deployedApp();
        rollout("production", "promoteFrom: [{name: app, soakTime: 1h}]");
        rollout("loop-a", "promoteFrom: [{name: loop-b}]");
        rollout("loop-b", "promoteFrom: [{name: loop-a}]");
        ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: RolloutSchedule
                metadata: {name: office}
                spec: {action: Allow, rolloutSelector: {matchLabels: {a: b}}, rules: [{timeRange: {start: "09:00", end: "17:00"}}]}
                """);
        try (Plugin.Dashboard dashboard = serve()) {
            browser.devTools("Emulation.setTimezoneOverride", Map.of("timezoneId", "UTC"));
            browser.open(dashboard.address());
            sees("#link", "Live");

            browser.press("2");
            sees(".pipeline > li", "/app Current", "|", "/production Held", "After 1h in");
            sees(".pipeline > li", "/loop-a", "/loop-b");
            photograph("stages");

            browser.press("3");
            cli.run("freeze", "--until", "2d", "--reason", MARKUP).expect(0);
            sees(".lane", "incident-freeze-", "Frozen", MARKUP, "office");
            photograph("windows");
            browser.press("/office" + Browser.ENTER + Browser.ENTER);
            Wait.until("seven windows are listed")
                    .untilAsserted(() -> assertThat(browser.texts(".lane li"))
                            .filteredOn(text -> text.matches("Open from \\S+ 09:00 to \\S+ 17:00"))
                            .hasSize(7));
            assertThat(browser.texts(".lane rect.open")).hasSize(7);
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void refusesAForeignHostAndEveryWrite() throws IOException {
        try (Plugin.Dashboard dashboard = serve()) {
            URI address = URI.create(dashboard.address());
            String host = address.getAuthority();

            assertThat(ask(address, "GET /", host))
                    .startsWith("HTTP/1.1 200")
                    .contains("default-src 'none'; script-src 'self'")
                    .doesNotContain("unsafe-");
            assertThat(ask(address, "GET /", "localhost:9999")).startsWith("HTTP/1.1 200");
            for (String foreign :
                    List.of("example.com", "localhost.example.com:" + address.getPort(), "127.0.0.1.example.com", "")) {
                assertThat(ask(address, "GET /events", foreign)).startsWith("HTTP/1.1 403");
            }
            assertThat(ask(address, "POST /events", host)).startsWith("HTTP/1.1 405");
            for (String path :
                    List.of("/Site.class", "/../shipped/crds/gates.yaml", "/%2e%2e/rehearsal/rollout.json")) {
                assertThat(ask(address, "GET " + path, host)).startsWith("HTTP/1.1 404");
            }
            assertThat(cli.run("dashboard", "--port", String.valueOf(address.getPort()))
                            .error())
                    .contains("choose another with --port");
        }
    }

    /** No controller runs on this cluster, so the statuses are written here. */
    @Test
    void holdsAThousandRolloutsDrawsAnExperimentAndSaysWhenItHasLostTheCluster() throws IOException {
        try (Cluster own = Sandbox.bare()) {
            own.kubectl("apply", "-k", "deploy/crds").orThrow();
            own.awaitCrds();
            Namespace shop = own.createNamespace("shop");
            IntStream.range(0, 1000)
                    .parallel()
                    .forEach(index -> shop.create(
                            "{apiVersion: kuberik.com/v1alpha1, kind: Rollout, metadata: {name: app-%04d}, spec: {releasesImagePolicy: {name: app}}}"
                                    .formatted(index)));
            addExperiment(shop);
            browser.open(new Plugin(own).dashboard("--port", "0").address());
            sees("main", "1,000 Rollouts", "1 to 50 of 1,000");
            assertThat(browser.texts("tbody tr")).hasSize(50);
            sees(".banner", "No controller holds its Lease");

            browser.press("4");
            sees(".experiment", "shop/cart Running", "0.52 from 0.49 to 0.55", "3 looks");
            assertThat(browser.texts(".chart circle")).hasSize(3);
            assertThat(browser.complaints()).isEmpty();
            photograph("experiments");

            browser.press("1");
            own.stopApiServer();
            sees(".banner, tbody tr", "Lost the cluster", "app-0000");
            sees("#link", "Not live");
            own.startApiServer();
            sees("#link", "Live");
            shop.patchStatus(
                    "Rollout",
                    "app-0999",
                    "{observedGeneration: 1, conditions: [{type: Ready, status: 'False', reason: InvalidSpec, message: broken, lastTransitionTime: '2026-01-01T00:00:00Z'}]}");
            sees("tbody tr:first-child", "Stalled app-0999");
        }
    }

    private static void addExperiment(Namespace shop) {
        shop.apply("""
                apiVersion: kubernetes-client.io/v1
                kind: GatedDeployment
                metadata: {name: cart}
                deploymentDescriptor: {control: {name: cart}, treatment: {name: canary}, decisionPlugins: [{name: custom}]}
                """);
        shop.patchStatus("GatedDeployment", "cart", """
                phase: Running
                run:
                  startTime: '2026-01-01T00:00:00Z'
                  podSpecHash: a
                  controlPodSpecHash: b
                  controlUid: c
                  treatmentUid: d
                  plugins:
                  - name: custom
                    verdict: WAIT
                    message: undecided
                    controlSamples: 900
                    treatmentSamples: 900
                    effect: {measure: share, estimate: 0.52, low: 0.49, high: 0.55, harmAbove: 0.54}
                    trail:
                    - {time: '2026-01-01T00:00:30Z', estimate: 0.6, low: 0.3, high: 0.9, harmAbove: 0.54}
                    - {time: '2026-01-01T00:01:00Z', estimate: 0.5, low: 0.4, high: 0.6, harmAbove: 0.54}
                    - {time: '2026-01-01T00:01:30Z', estimate: 0.52, low: 0.49, high: 0.55, harmAbove: 0.54}
                """);
    }

    /** Java's HTTP client will not send another Host. */
    private static String ask(URI address, String request, String host) throws IOException {
        try (var socket = new Socket(address.getHost(), address.getPort())) {
            socket.setSoTimeout((int) Wait.TIMEOUT.toMillis());
            socket.getOutputStream()
                    .write((request + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n").getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
