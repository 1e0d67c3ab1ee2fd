package io.sluice.sandbox.registry;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Flux;
import io.sluice.sandbox.Json;
import io.sluice.sandbox.KubeObject;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.Program;
import io.sluice.sandbox.Service;
import io.sluice.sandbox.SystemTest;
import io.sluice.sandbox.TcpRelay;
import io.sluice.sandbox.Wait;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Release metadata, from a real registry to a Rollout's status. */
@SystemTest
class MetadataIT {
    private static final String OCI = "org.opencontainers.image.";
    private static final String REVISION = "main@sha1:5ca1ab1e";
    private static final String PASSWORD = "hunter2";
    private static final String HTPASSWD = "robot:$2b$04$sluicetestsaltsluiceteisFfsQ8elxVqPtMKG.PSrwifkPrA4ne";

    private final Namespace ns;
    private final Flux flux;
    private Path folder;
    private LocalRegistry open;

    MetadataIT(Namespace ns, Flux flux) {
        this.ns = ns;
        this.flux = flux;
    }

    @BeforeEach
    void pushRelease(@TempDir Path temporary) throws Exception {
        folder = temporary;
        open = new LocalRegistry(folder, Map.of());
        open.pushImage(
                "1.0.0", Map.of(OCI + "revision", REVISION), Map.of(OCI + "revision", "base", OCI + "title", "Shop"));
    }

    @AfterEach
    void stopRegistry() {
        if (open != null) {
            open.close();
        }
    }

    @Test
    void theRevisionOfAnImageAndOfAnIndexReachesHistory() throws Exception {
        release(open.port());
        KubeObject rollout = awaitRevision(REVISION);
        assertThat(rollout.string("status.title")).isEqualTo("Shop");
        assertThat(rollout.string("status.artifactType")).isEqualTo(LocalRegistry.CONFIG);

        String image = open.pushImage("arm", Map.of(), Map.of(OCI + "revision", "next", OCI + "version", "base"));
        open.pushIndex("1.1.0", Map.of(OCI + "version", "v1.1"), image);
        flux.publish("app", "1.1.0");
        assertThat(awaitRevision("next").string("status.history[0].version.version"))
                .isEqualTo("v1.1");
    }

    @Test
    void aRegistryThatHangsDelaysNoDeployAndTheMetadataComesLater() throws Exception {
        try (var stall = new TcpRelay("127.0.0.1", open.port())) {
            stall.holdNewConnections();
            release(stall.port());
            Wait.until("the registry is asked").until(stall::wasCalled);
            ns.await(
                    "OCIRepository",
                    "app",
                    target -> target.string("spec.ref.tag").equals("1.0.0"));
            KubeObject deployed = ns.await("Rollout", "app", rollout -> rollout.has("status.history[0]"));
            assertThat(deployed.has("status.history[0].version.revision")).isFalse();
            // The deploy did not wait for the fetch to fail, either.
            assertThat(deployed.strings("status.conditions", "type")).doesNotContain("MetadataAvailable");

            stall.release();
            awaitRevision(REVISION);
        }
    }

    @Test
    void eachStepTowardsALoginIsExplained(Cluster cluster, Service controller) throws Exception {
        Path users = Files.writeString(folder.resolve("htpasswd"), HTPASSWD);
        var settings = Map.of("REGISTRY_AUTH_HTPASSWD_REALM", "test", "REGISTRY_AUTH_HTPASSWD_PATH", users.toString());
        try (var guarded = new LocalRegistry(folder, settings)) {
            release(guarded.port());
            awaitProblem("set secretRef");

            login(guarded, "wrong-" + PASSWORD);
            ns.patch("ImageRepository", "app", "spec: {secretRef: {name: pull}}");
            String problem = awaitProblem("run: kubectl ");
            cluster.kubectl(problem.replaceFirst(".*run: kubectl ", "").split(" "))
                    .orThrow();
            assertThat(awaitProblem("refuses the login")).doesNotContain(PASSWORD);

            login(guarded, PASSWORD);
            awaitRevision(REVISION);
            ns.await(
                    "Rollout",
                    "app",
                    rollout -> rollout.condition("MetadataAvailable").isTrue());
            assertThat(controller.log()).doesNotContain(PASSWORD);
        }
    }

    @Test
    void aPrivateCaAndAClientCertificateComeFromTheCertSecret(Cluster cluster) throws Exception {
        Program.require("openssl");
        Process openssl = new ProcessBuilder(("openssl req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=registry"
                                + " -addext subjectAltName=IP:127.0.0.1 -keyout tls.key -out tls.crt")
                        .split(" "))
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        assertThat(openssl.waitFor()).isZero();
        Path certificate = folder.resolve("tls.crt");
        Path key = folder.resolve("tls.key");
        cluster.kubectl(
                        "create",
                        "rolebinding",
                        "pull",
                        "-n",
                        ns.name(),
                        "--clusterrole=sluice-registry-secrets",
                        "--serviceaccount=sluice-system:sluice-controller")
                .orThrow();
        var settings = Map.of(
                "REGISTRY_HTTP_TLS_CERTIFICATE", certificate.toString(),
                "REGISTRY_HTTP_TLS_KEY", key.toString(),
                "REGISTRY_HTTP_TLS_CLIENTCAS", Json.of(List.of(certificate.toString())));
        try (var guarded = new LocalRegistry(folder, settings)) {
            release(guarded.port());
            awaitProblem("certificate is not trusted");

            String pem = Files.readString(certificate);
            secret("tls", Map.of("ca.crt", pem, "tls.crt", pem, "tls.key", Files.readString(key)));
            ns.patch("ImageRepository", "app", "spec: {certSecretRef: {name: tls}}");
            awaitRevision(REVISION);
        }
    }

    private void release(int port) {
        flux.imagePolicy("app");
        ns.patch("ImageRepository", "app", "spec: {image: '127.0.0.1:%d/app', insecure: true}".formatted(port));
        flux.ociRepository("app", "app");
        ns.apply("""
                apiVersion: kuberik.com/v1alpha1
                kind: Rollout
                metadata: {name: app}
                spec: {releasesImagePolicy: {name: app}, releaseUpdateInterval: 1s}
                """);
        flux.publish("app", "1.0.0");
    }

    private void login(LocalRegistry registry, String password) {
        var account = Map.of("username", "robot", "password", password);
        secret(
                "pull",
                Map.of(".dockerconfigjson", Json.of(Map.of("auths", Map.of("127.0.0.1:" + registry.port(), account)))));
    }

    private void secret(String name, Map<String, String> entries) {
        ns.apply("{apiVersion: v1, kind: Secret, metadata: {name: %s}, stringData: %s}"
                .formatted(name, Json.of(entries)));
    }

    private KubeObject awaitRevision(String revision) {
        return ns.await(
                "Rollout",
                "app",
                rollout -> rollout.string("status.history[0].version.revision").equals(revision));
    }

    private String awaitProblem(String part) {
        return problem(ns.await("Rollout", "app", rollout -> problem(rollout).contains(part)));
    }

    private static String problem(KubeObject rollout) {
        return rollout.condition("MetadataAvailable").message();
    }
}
