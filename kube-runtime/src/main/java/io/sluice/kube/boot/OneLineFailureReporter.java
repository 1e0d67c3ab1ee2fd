package io.sluice.kube.boot;

import io.sluice.api.Absent;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalysisReporter;

/** Prints why a start failed as one plain line, in place of Spring's banner and whatever the format of the log. */
final class OneLineFailureReporter implements FailureAnalysisReporter {
    @Override
    public void report(FailureAnalysis analysis) {
        String text = analysis.getDescription() + " " + Absent.asEmpty(analysis.getAction());
        System.err.println(text.strip().replaceAll("\\s*\\R\\s*", " "));
    }
}
