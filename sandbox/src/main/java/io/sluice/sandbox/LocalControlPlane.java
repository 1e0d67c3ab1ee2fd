package io.sluice.sandbox;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyPairGenerator;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** etcd, kube-apiserver and kube-controller-manager as child processes on loopback. */
final class LocalControlPlane implements ControlPlane {

    private final Path binary = GoProgram.CONTROL_PLANE.obtain();
    private final Scratch scratch = new Scratch();
    private final String etcdUrl = "http://127.0.0.1:" + Ports.free();
    private final int apiPort = Ports.free();
    private final String adminToken = UUID.randomUUID().toString();
    private final Map<String, ChildProcess> servers = new ConcurrentHashMap<>();

    static LocalControlPlane start(AuditLog.Detail detail) {
        var plane = new LocalControlPlane();
        try {
            plane.startEtcd();
            plane.scratch.write("tokens.csv", plane.adminToken + ",admin,admin,\"system:masters\"\n");
            plane.scratch.write("sa.key", newSigningKey());
            plane.scratch.write("audit.yaml", detail.policy());
            plane.startApiServer();
            plane.scratch.write("admin.kubeconfig", plane.admin().kubeconfig());
            return plane;
        } catch (RuntimeException e) {
            plane.close();
            throw e;
        }
    }

    private LocalControlPlane() {}

    @Override
    public String description() {
        return "etcd, kube-apiserver and kube-controller-manager";
    }

    @Override
    public Credentials admin() {
        String ca = Scratch.read(scratch.file("certs/apiserver.crt"));
        return new Credentials(URI.create("https://127.0.0.1:" + apiPort), ca, adminToken);
    }

    @Override
    public Cluster.Output kubectl(List<String> arguments) {
        var command = new ProcessBuilder(binary.toString(), "kubectl")
                .directory(Project.file(".").toFile());
        command.command().addAll(arguments);
        command.environment().put("KUBECONFIG", scratch.file("admin.kubeconfig").toString());
        command.environment().put("KUBECACHEDIR", scratch.file("kubectl-cache").toString());
        command.environment().put("KUBERC", "off");
        Path output = scratch.file("kubectl-" + UUID.randomUUID());
        int exitCode = new ChildProcess("kubectl", command, output).awaitExit();
        return new Cluster.Output(exitCode, Scratch.read(output));
    }

    private void startEtcd() {
        String peerUrl = "http://127.0.0.1:" + Ports.free();
        launch(
                "etcd",
                "--data-dir=" + scratch.file("etcd"),
                "--unsafe-no-fsync",
                "--log-level=warn",
                "--listen-client-urls=" + etcdUrl,
                "--advertise-client-urls=" + etcdUrl,
                "--listen-peer-urls=" + peerUrl,
                "--initial-advertise-peer-urls=" + peerUrl,
                "--initial-cluster=default=" + peerUrl);
    }

    @Override
    public void startApiServer() {
        ChildProcess server = launch(
                "kube-apiserver",
                "--etcd-servers=" + etcdUrl,
                "--cert-dir=" + scratch.file("certs"),
                "--bind-address=127.0.0.1",
                "--advertise-address=127.0.0.1",
                "--endpoint-reconciler-type=none",
                "--secure-port=" + apiPort,
                "--token-auth-file=" + scratch.file("tokens.csv"),
                "--authorization-mode=RBAC",
                "--service-cluster-ip-range=10.96.0.0/16",
                "--service-account-issuer=https://kubernetes.default.svc",
                "--service-account-key-file=" + scratch.file("sa.key"),
                "--service-account-signing-key-file=" + scratch.file("sa.key"),
                "--disable-admission-plugins=ServiceAccount",
                "--audit-policy-file=" + scratch.file("audit.yaml"),
                "--audit-log-path=" + auditLog(),
                // In megabytes. Rotation would drop requests from the counts.
                "--audit-log-maxsize=100000");
        // The key is written after the certificate, so the certificate is whole by then.
        server.awaitReady(() -> Files.exists(scratch.file("certs/apiserver.key")));
        try (var api = new ApiConnection(admin())) {
            server.awaitReady(api::isReady);
        }
    }

    @Override
    public void stopApiServer() {
        // An orderly stop would wait a minute for open watches.
        stop("kube-apiserver");
    }

    @Override
    public void startControllerManager() {
        launch(
                "kube-controller-manager",
                "--kubeconfig=" + scratch.file("admin.kubeconfig"),
                "--secure-port=0",
                "--leader-elect=false",
                "--kube-api-qps=200",
                "--kube-api-burst=400",
                "--controllers=deployment,replicaset,statefulset,daemonset,job,endpointslice,"
                        + "garbagecollector,namespace,serviceaccount,clusterrole-aggregation");
    }

    @Override
    public Path auditLog() {
        return scratch.file("audit.log");
    }

    @Override
    public void close() {
        List.copyOf(servers.keySet()).forEach(this::stop);
        scratch.close();
    }

    private ChildProcess launch(String name, String... flags) {
        if (servers.containsKey(name)) {
            throw new SandboxException(name + " is already running");
        }
        var command = new ProcessBuilder(binary.toString(), name);
        command.command().addAll(List.of(flags));
        command.environment().put("EXIT_WHEN_STDIN_CLOSES", "true");
        var server = new ChildProcess(name, command, scratch.file(name + ".log"));
        servers.put(name, server);
        return server;
    }

    private void stop(String name) {
        Optional.ofNullable(servers.remove(name)).ifPresent(ChildProcess::kill);
    }

    private static String newSigningKey() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            byte[] key = generator.generateKeyPair().getPrivate().getEncoded();
            return "-----BEGIN PRIVATE KEY-----\n%s\n-----END PRIVATE KEY-----\n"
                    .formatted(Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(key));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has RSA", e);
        }
    }
}
