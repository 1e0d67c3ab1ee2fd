package io.sluice.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Flux's real controllers, from the folder that {@code FLUX_BIN} names, as child processes on loopback. */
public final class FluxControllers {
    /** The controllers do not start without these kinds, though no test makes one. */
    private static final Map<String, String> PLURAL_BY_UNUSED_KIND = Map.of(
            "Bucket", "buckets",
            "ExternalArtifact", "externalartifacts",
            "GitRepository", "gitrepositories",
            "HelmChart", "helmcharts",
            "HelmRepository", "helmrepositories");

    private final Path folder;
    private final Cluster cluster;
    private final List<Running> running = new ArrayList<>();

    private FluxControllers(Path folder, Cluster cluster) {
        this.folder = folder;
        this.cluster = cluster;
    }

    /** The folder of binaries, if one is named. */
    public static Optional<Path> folder() {
        return Project.folderNamedBy("FLUX_BIN");
    }

    /** Starts them as the cluster's administrator, to run until the cluster closes. */
    public static FluxControllers start(Cluster cluster) {
        Path folder =
                folder().orElseThrow(() -> new SandboxException("Set FLUX_BIN to a folder of Flux's controllers"));
        if (FluxCrds.realFolder().isEmpty()) {
            throw new SandboxException(
                    "Flux's controllers need their real CRDs: set FLUX_CRDS to a folder of them, or unset FLUX_BIN");
        }
        installUnusedKinds(cluster);
        var flux = new FluxControllers(folder, cluster);
        String artifacts = "127.0.0.1:" + Ports.free();
        flux.launch(
                "source-controller",
                "--storage-path=" + flux.newFolder("artifacts"),
                "--storage-addr=" + artifacts,
                "--storage-adv-addr=" + artifacts);
        flux.launch(
                "image-reflector-controller", "--storage-path=" + flux.newFolder("tags"), "--requeue-dependency=1s");
        flux.launch("kustomize-controller", "--requeue-dependency=1s");
        flux.launch("helm-controller", "--requeue-dependency=1s");
        flux.running.forEach(controller -> controller.process().awaitReady(controller::listens));
        return flux;
    }

    public List<Long> pids() {
        return running.stream().map(controller -> controller.process().pid()).toList();
    }

    private void launch(String name, String... flags) {
        Path binary = folder.resolve(name);
        if (!Files.isExecutable(binary)) {
            throw new SandboxException("FLUX_BIN names %s, which has no program %s; add it".formatted(folder, name));
        }
        int health = Ports.free();
        // By default, each would open both ports on every interface.
        var command = new ProcessBuilder(
                binary.toString(), "--metrics-addr=0", "--health-addr=127.0.0.1:" + health, "--max-retry-delay=2s");
        command.command().addAll(List.of(flags));
        // The developer's registry logins, cloud accounts and proxies stay out.
        command.environment().clear();
        command.environment().put("HOME", newFolder(name).toString());
        command.environment().put("TMPDIR", newFolder(name).toString());
        command.environment()
                .put("KUBECONFIG", cluster.kubeconfig(cluster.credentials()).toString());
        var process = new ChildProcess(
                name,
                command,
                Service.newLog(name + "-" + ProcessHandle.current().pid()));
        cluster.onClose(process::kill);
        running.add(new Running(process, health));
    }

    private Path newFolder(String name) {
        try {
            return Files.createDirectories(cluster.scratch().file(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** With no schema, and only where {@code FLUX_CRDS} lacks the real one. */
    private static void installUnusedKinds(Cluster cluster) {
        Namespace everywhere = cluster.everywhere();
        PLURAL_BY_UNUSED_KIND.forEach((kind, plural) -> {
            String name = plural + ".source.toolkit.fluxcd.io";
            if (everywhere.find("CustomResourceDefinition", name).isEmpty()) {
                everywhere.apply("""
                        apiVersion: apiextensions.k8s.io/v1
                        kind: CustomResourceDefinition
                        metadata: {name: %s}
                        spec:
                          group: source.toolkit.fluxcd.io
                          names: {kind: %s, plural: %s}
                          scope: Namespaced
                          versions:
                          - {name: v1, served: true, storage: true, schema: {openAPIV3Schema: {type: object}}}
                        """.formatted(name, kind, plural));
            }
        });
        cluster.awaitCrds();
    }

    private record Running(ChildProcess process, int healthPort) {
        boolean listens() {
            try (var socket = new Socket(InetAddress.getLoopbackAddress(), healthPort)) {
                return socket.isConnected();
            } catch (IOException notYet) {
                return false;
            }
        }
    }
}
