package io.sluice.sandbox.runtime;

import io.sluice.kube.client.Api;
import io.sluice.kube.client.Connection;
import io.sluice.kube.client.StartupException;
import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Credentials;
import io.sluice.sandbox.Namespace;
import io.sluice.sandbox.NotOnThisCluster;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.TcpRelay;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.opentest4j.TestAbortedException;

/**
 * Gives tests a cluster with Sluice installed and no controller running, and a fresh namespace in it. Classes that use
 * it take the {@link #LOCK}, so each may disturb it, provided that it puts things back.
 */
public final class QuietCluster implements ParameterResolver, TestExecutionExceptionHandler {
    public static final String LOCK = "quiet-cluster";

    private static final AtomicInteger NAMESPACES = new AtomicInteger();

    /** The shipped controller's account. */
    static Credentials account(Cluster cluster) {
        return cluster.credentials(Sandbox.NAMESPACE, Sandbox.CONTROLLER);
    }

    static Connection connect(Cluster cluster, Credentials credentials) throws StartupException {
        return Connection.find(cluster.kubeconfig(credentials), Map.of());
    }

    static Connection connect(Cluster cluster, TcpRelay through) throws StartupException {
        return connect(cluster, through.reroute(account(cluster)));
    }

    static Api api(Cluster cluster) throws StartupException {
        return new Api(connect(cluster, account(cluster)).client());
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return Set.of(Cluster.class, Namespace.class)
                .contains(parameter.getParameter().getType());
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        Cluster cluster = context.getRoot()
                .getStore(ExtensionContext.Namespace.create(QuietCluster.class))
                .computeIfAbsent(LOCK, unused -> start(), Cluster.class);
        return parameter.getParameter().getType() == Cluster.class
                ? cluster
                : cluster.createNamespace("quiet-" + NAMESPACES.incrementAndGet());
    }

    @Override
    public void handleTestExecutionException(ExtensionContext context, Throwable failure) throws Throwable {
        throw failure instanceof NotOnThisCluster ? new TestAbortedException(failure.getMessage()) : failure;
    }

    private static Cluster start() {
        Cluster cluster = Sandbox.bare();
        cluster.installSluice();
        return cluster;
    }
}
