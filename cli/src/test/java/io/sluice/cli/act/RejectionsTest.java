package io.sluice.cli.act;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.rollout.Rollout;
import io.sluice.cli.Offline;
import io.sluice.cli.explain.Commands;
import io.sluice.cli.explain.Receipt;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The Rollout has run 1.0.0 and now runs 1.1.0, and 0.8.0 and 0.9.0 are rejected. */
class RejectionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reject   | 1.0.0  | ''              | Change  | "rollout.kuberik.com/reject":"1.0.0"
            reject   | 1.0.0  | ''              | Change  | "resourceVersion":"7"
            reject   | 1.1.0  | ''              | Change  | does not roll it back. To go back to 1.0.0: kubectl sluice rollback app
            reject   | 2.0.0  | ''              | Change  | has not seen 2.0.0
            reject   | v1.1.0 | ''              | Refused | did you mean 1.1.0?
            reject   | 0.9.0  | ''              | Done    | 0.9.0 was rejected by kim: leaks
            reject   | 1.1.0  | reject: 1.1.0   | Done    | 1.1.0 was rejected
            reject   | 1.1.0  | reject: 1.0.0   | Refused | a request to reject 1.0.0 still waits
            reject   | 0.9.0  | unreject: 0.9.0 | Refused | a request to unreject 0.9.0 still waits
            reject   | 1.1.0  | unreject: 0.9.0 | Change  | Reject 1.1.0
            unreject | 0.9.0  | ''              | Change  | "rollout.kuberik.com/unreject":"0.9.0"
            unreject | 0.8.0  | ''              | Change  | 0.8.0 is still excluded
            unreject | 1.0.0  | ''              | Done    | is not rejected
            unreject | v0.9.0 | ''              | Refused | did you mean 0.9.0?
            unreject | 0.9.0  | unreject: 0.9.0 | Done    | already asked for
            unreject | 0.9.0  | unreject: 0.8.0 | Refused | a request to unreject 0.8.0 still waits
            unreject | 1.1.0  | reject: 1.1.0   | Refused | a request to reject 1.1.0 still waits
            """)
    void decides(String action, String tag, String waiting, String outcome, String words) {
        Rollout rollout =
                Offline.read(Rollout.class, """
                {metadata: {name: app, namespace: shop, resourceVersion: '7', annotations: {%s}},
                 spec: {releasesImagePolicy: {name: app}},
                 status: {rejectedTags: [{tag: 0.8.0}, {tag: 0.9.0, user: kim, message: leaks}], failedTags: [0.8.0], history: [
                   {version: {tag: 1.1.0}, timestamp: '2026-01-01T00:00:00Z', bakeStatus: Succeeded},
                   {version: {tag: 1.0.0}, timestamp: '2026-01-01T00:00:00Z', bakeStatus: Succeeded}]}}
                """.formatted(waiting.isEmpty() ? "" : "rollout.kuberik.com/" + waiting));
        var rejections = new Rejections(
                rollout, new Receipt(action, "sam", Instant.EPOCH, null, "why"), new Commands(List.of()));

        ActionPlan order = action.equals("reject") ? rejections.reject(tag) : rejections.unreject(tag);

        assertThat(order.toString()).startsWith(outcome).contains(words);
    }
}
