package io.sluice.sandbox;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A service's real jar as a child process, run as its shipped Deployment would run it: with that ServiceAccount,
 * environment and memory limit, but listening on loopback.
 */
public final class Service implements AutoCloseable {
    private static final AtomicInteger INSTANCES = new AtomicInteger();
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    private final String name;
    private final Path log;
    private final ProcessBuilder command = new ProcessBuilder();
    private final List<String> jvmOptions = new ArrayList<>();
    private final List<String> arguments = new ArrayList<>();
    private final Map<String, Integer> ports = new ConcurrentHashMap<>();
    private List<String> entryPoint;
    private @Nullable URI readiness;
    private volatile @Nullable ChildProcess process;

    /** Prepares {@code <module>/target/<module>.jar} to run as a Deployment that is installed in the cluster. */
    public Service(Cluster cluster, String module, String deployment) {
        name = "%s-%d-%d".formatted(module, ProcessHandle.current().pid(), INSTANCES.incrementAndGet());
        log = newLog(name);
        KubeObject pod = cluster.namespace(Sandbox.NAMESPACE)
                .get("Deployment", deployment)
                .at("spec.template.spec");
        KubeObject container = pod.at("containers[0]");

        Map<String, String> environment = command.environment();
        // If the sandbox itself runs in a pod, the service must not find that pod's cluster.
        environment.keySet().removeIf(key -> key.startsWith("KUBERNETES_"));
        // Nor may it query a backend that the developer's shell names.
        environment.keySet().removeIf(key -> key.startsWith("PROMETHEUS_URL") || key.equals("CONTROLLER_NAMESPACE"));
        container.list("env").forEach(variable -> environment.put(variable.string("name"), valueOf(variable)));
        Credentials credentials = cluster.credentials(Sandbox.NAMESPACE, pod.string("serviceAccountName"));
        environment.put("KUBECONFIG", cluster.kubeconfig(credentials).toString());
        environment.put("SERVER_ADDRESS", "127.0.0.1");
        environment.put("NEW_RELIC_INSIGHTS_URL", cluster.newRelic().url());
        environment.put("NEW_RELIC_NERDGRAPH_URL", cluster.newRelic().url());

        String limit = container.string("resources.limits.memory");
        if (limit.matches("[0-9]+[KMG]i")) {
            // The JVM sizes its heap as it would under the container's limit.
            jvmOptions.add("-XX:MaxRAM=" + limit.replace("i", ""));
        }
        if (Boolean.getBoolean("sandbox.quickJvms")) {
            // Tests start dozens of short-lived services, and the optimising compiler would take most of the machine.
            jvmOptions.add("-XX:TieredStopAtLevel=1");
        }
        entryPoint = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-jar",
                copyJar(module, cluster.scratch().file(name + ".jar")).toString());
        cluster.onClose(this::close);
    }

    /** The loopback port of that name, which is chosen on first use and kept over restarts. */
    public int port(String portName) {
        return ports.computeIfAbsent(portName, unused -> Ports.free());
    }

    /** Runs that image's entry point in place of the jar. */
    public Service from(Image image) {
        entryPoint = image.entryPoint();
        return this;
    }

    /** Adds arguments for the next start. */
    public Service arguments(String... more) {
        arguments.addAll(List.of(more));
        return this;
    }

    public Service withoutArgument(String prefix) {
        arguments.removeIf(argument -> argument.startsWith(prefix));
        return this;
    }

    public Service env(String key, String value) {
        command.environment().put(key, value);
        return this;
    }

    public Service withoutEnv(String key) {
        command.environment().remove(key);
        return this;
    }

    /** Names the path that answers 200 once the service is ready. */
    public Service readyAt(String portName, String path) {
        readiness = uri(portName, path);
        return this;
    }

    /** Starts the process and waits until it is ready. */
    public Service start() {
        launch();
        return awaitReady();
    }

    /** Starts the process and returns at once. */
    public Service launch() {
        if (isRunning()) {
            throw new SandboxException(name + " is already running");
        }
        List<String> words = new ArrayList<>(entryPoint);
        words.addAll(1, jvmOptions);
        words.addAll(arguments);
        command.command(words);
        process = new ChildProcess(name, command, log);
        return this;
    }

    public Service awaitReady() {
        launched().awaitReady(this::isReady);
        return this;
    }

    public boolean isReady() {
        try {
            return get(Objects.requireNonNull(readiness, "Call readyAt first")).statusCode() == 200;
        } catch (UncheckedIOException e) {
            return false;
        }
    }

    public boolean isRunning() {
        ChildProcess current = process;
        return current != null && current.isAlive();
    }

    /** Sends SIGTERM and returns the exit code. */
    public int stop() {
        return launched().terminate();
    }

    /** Sends SIGKILL. */
    public void kill() {
        launched().kill();
    }

    /** Sends SIGSTOP. The process keeps its connections, and its clocks run on. */
    public void pause() {
        launched().signal("STOP");
    }

    public void resume() {
        launched().signal("CONT");
    }

    public void restart() {
        stop();
        start();
    }

    /** Waits for the process to end by itself, and returns its exit code. */
    public int awaitExit() {
        return launched().awaitExit();
    }

    public long pid() {
        return launched().pid();
    }

    public URI uri(String portName, String path) {
        return URI.create("http://127.0.0.1:" + port(portName) + path);
    }

    public HttpResponse<String> get(String portName, String path) {
        return get(uri(portName, path));
    }

    /** All that the service has printed, over all its starts. */
    public String log() {
        return Scratch.read(log);
    }

    public Path logFile() {
        return log;
    }

    @Override
    public void close() {
        if (process != null) {
            kill();
        }
    }

    private ChildProcess launched() {
        return Objects.requireNonNull(process, "The service was never started");
    }

    private String valueOf(KubeObject variable) {
        if (!variable.has("valueFrom")) {
            return variable.string("value");
        }
        return switch (variable.string("valueFrom.fieldRef.fieldPath")) {
            case "metadata.namespace" -> Sandbox.NAMESPACE;
            case "metadata.name" -> name;
            default -> throw new SandboxException("The sandbox cannot supply the variable " + variable);
        };
    }

    private static HttpResponse<String> get(URI uri) {
        try {
            return HTTP.send(
                    HttpRequest.newBuilder(uri).timeout(Wait.TIMEOUT).build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException("Could not reach " + uri, e);
        } catch (InterruptedException e) {
            throw SandboxException.interrupted(e);
        }
    }

    /** The copy keeps a build from changing classes under a running JVM. */
    private static Path copyJar(String module, Path copy) {
        String jar = module + "/target/" + module + ".jar";
        try {
            return Files.copy(Project.file(jar), copy);
        } catch (IOException e) {
            throw new SandboxException("Could not read " + jar + "; build it with: mvn package", e);
        }
    }

    static Path newLog(String name) {
        try {
            return Files.writeString(
                    Files.createDirectories(Project.file("sandbox/target/logs")).resolve(name + ".log"), "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
