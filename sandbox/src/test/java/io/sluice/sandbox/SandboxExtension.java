package io.sluice.sandbox;

import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.TestAbortedException;

/** Carries out {@link SystemTest}. */
final class SandboxExtension
        implements ExecutionCondition, BeforeEachCallback, ParameterResolver, TestExecutionExceptionHandler {
    private static final ExtensionContext.Namespace STORE = ExtensionContext.Namespace.create(SandboxExtension.class);
    private static final Set<Class<?>> PARAMETERS = Set.of(
            Cluster.class,
            Service.class,
            Gatekeeper.class,
            FluxControllers.class,
            Namespace.class,
            Flux.class,
            HealthWriter.class);
    private static final AtomicInteger NAMESPACES = new AtomicInteger();

    /** Constructors then get the namespace of the test that they are run for. */
    @Override
    public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        if (settings(context).realFlux() && FluxControllers.folder().isEmpty()) {
            String notice = "It needs Flux's real controllers: set FLUX_BIN to a folder of them.";
            System.err.println("Skipped " + context.getDisplayName() + ". " + notice);
            return ConditionEvaluationResult.disabled(notice);
        }
        return ConditionEvaluationResult.enabled("The sandbox has what it needs.");
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        if (settings(context).realFlux()) {
            shared(context).runningFlux();
        }
        if (settings(context).controller()) {
            shared(context).runningController();
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return PARAMETERS.contains(parameter.getParameter().getType());
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        Class<?> type = parameter.getParameter().getType();
        if (type == Cluster.class) {
            return shared(context).cluster();
        }
        if (type == Service.class) {
            return shared(context).runningController();
        }
        if (type == Gatekeeper.class) {
            return shared(context).runningGatekeeper();
        }
        if (type == FluxControllers.class) {
            return shared(context).runningFlux();
        }
        Namespace namespace = ownNamespace(context);
        if (type == Flux.class) {
            return new Flux(namespace);
        }
        return type == HealthWriter.class ? new HealthWriter(namespace) : namespace;
    }

    @Override
    public void handleTestExecutionException(ExtensionContext context, Throwable failure) throws Throwable {
        if (failure instanceof NotOnThisCluster) {
            System.err.println("Skipped " + context.getDisplayName() + ": " + failure.getMessage());
            throw new TestAbortedException(failure.getMessage());
        }
        OwnNamespace own = context.getStore(STORE).get(context.getUniqueId(), OwnNamespace.class);
        List<String> log = own == null
                ? List.of()
                : shared(context).logAbout(own.namespace().name());
        if (!log.isEmpty()) {
            List<String> tail = log.subList(Math.max(0, log.size() - 30), log.size());
            failure.addSuppressed(new SandboxException("The services logged:\n" + String.join("\n", tail)));
        }
        throw failure;
    }

    private static Namespace ownNamespace(ExtensionContext context) {
        Cluster cluster = shared(context).cluster();
        return context.getStore(STORE)
                .computeIfAbsent(
                        context.getUniqueId(),
                        id -> new OwnNamespace(
                                cluster.createNamespace("test-%04d".formatted(NAMESPACES.incrementAndGet()))),
                        OwnNamespace.class)
                .namespace();
    }

    private static SystemTest settings(ExtensionContext context) {
        return AnnotationSupport.findAnnotation(
                        context.getRequiredTestClass(), SystemTest.class, context.getEnclosingTestClasses())
                .orElseThrow();
    }

    /** Flux's real controllers would overwrite the statuses that other tests write, so they get a sandbox apart. */
    private static SharedSandbox shared(ExtensionContext context) {
        return context.getRoot()
                .getStore(STORE)
                .computeIfAbsent(
                        settings(context).realFlux() ? "real Flux" : "played Flux",
                        key -> new SharedSandbox(),
                        SharedSandbox.class);
    }

    /** JUnit closes this when its test ends. */
    private record OwnNamespace(Namespace namespace) implements AutoCloseable {
        @Override
        public void close() {
            namespace
                    .find("Namespace", namespace.name())
                    .filter(found -> !found.has("metadata.deletionTimestamp"))
                    .ifPresent(found -> namespace.delete("Namespace", found.name()));
        }
    }
}
