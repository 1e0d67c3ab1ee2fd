package io.sluice.kube.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class KeyedExecutorTest {
    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
    private final KeyedExecutor<String> executor = new KeyedExecutor<>("test", 1, threads);
    private final CompletableFuture<Void> release = new CompletableFuture<>();
    private final List<String> done = new CopyOnWriteArrayList<>();

    @AfterEach
    void close() {
        release.complete(null);
        executor.close();
    }

    @Test
    void aSlowKeyKeepsItsOrderAndHoldsUpNoOther() {
        List<String> jobs = IntStream.range(0, 100).mapToObj(String::valueOf).toList();
        executor.execute("slow", release::join);
        jobs.forEach(job -> executor.execute("slow", note(job)));
        executor.execute("quick", note("quick"));
        awaitDone("quick");
        done.clear();

        release.complete(null);

        await().untilAsserted(() -> assertThat(done).isEqualTo(jobs));
    }

    @Test
    void aKeyTakesOnlyItsShareOfThePool() {
        try (var pooled = new KeyedExecutor<String>("test", 2, Executors.newFixedThreadPool(3))) {
            for (int i = 0; i < 3; i++) {
                pooled.execute("slow", () -> {
                    done.add("slow");
                    release.join();
                });
            }
            awaitDone("slow", "slow");
            pooled.execute("quick", note("quick"));
            awaitDone("slow", "slow", "quick");

            release.complete(null);

            awaitDone("slow", "slow", "quick", "slow");
        }
    }

    @Test
    void theCapacityCountsRunningAndWaitingJobsButNotWithdrawnOnes() {
        Runnable withdrawn = note("withdrawn");
        assertThat(executor.offer("key", release::join, 2)).isTrue();
        assertThat(executor.offer("key", withdrawn, 2)).isTrue();
        assertThat(executor.offer("key", note("refused"), 2)).isFalse();
        assertThat(executor.offer("other", release::join, 2)).isTrue();

        executor.withdraw("key", withdrawn);
        assertThat(executor.offer("key", note("last"), 2)).isTrue();
        release.complete(null);

        awaitDone("last");
    }

    @Test
    void aBusyKeyDropsTheJobAndCallsBackOnceWhenItCanTakeAnother() {
        Runnable askAgain = () -> executor.executeIfIdle("key", note("again"), note("still busy"));
        executor.executeIfIdle("key", release::join, note("was idle"));
        executor.executeIfIdle("key", note("overlapped"), askAgain);
        executor.executeIfIdle("key", note("overlapped"), askAgain);

        release.complete(null);

        awaitDone("again");
    }

    @Test
    void aJobThatThrowsFreesItsKey() {
        executor.execute("key", () -> {
            Thread.currentThread().setUncaughtExceptionHandler((thread, expected) -> {});
            throw new IllegalStateException();
        });
        executor.execute("key", note("next"));

        awaitDone("next");
    }

    @Test
    void closingInterruptsWhatRunsAndStartsNothingMore() {
        executor.execute("key", () -> {
            try {
                new CountDownLatch(1).await();
            } catch (InterruptedException e) {
                done.add("interrupted");
            }
        });
        executor.execute("key", note("waiting"));

        executor.close();
        executor.execute("other", note("late"));

        await().until(threads::isTerminated);
        assertThat(done).containsExactly("interrupted");
    }

    private Runnable note(String text) {
        return () -> done.add(text);
    }

    private void awaitDone(String... expected) {
        await().untilAsserted(() -> assertThat(done).containsExactly(expected));
    }
}
