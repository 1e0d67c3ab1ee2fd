package io.sluice.kube.boot;

import io.sluice.kube.client.StartupException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Explains a refused start. It goes before Spring's analyzers, which would report a bad setting as a failure to bind. */
@Order(Ordered.HIGHEST_PRECEDENCE)
final class StartupFailureAnalyzer extends AbstractFailureAnalyzer<StartupException> {
    @Override
    protected FailureAnalysis analyze(Throwable failure, StartupException cause) {
        // The message already ends with the remedy.
        return new FailureAnalysis(cause.getMessage(), null, cause);
    }
}
