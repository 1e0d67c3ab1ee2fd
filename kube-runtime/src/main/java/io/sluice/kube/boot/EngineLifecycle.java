package io.sluice.kube.boot;

import io.sluice.kube.client.StartupException;
import io.sluice.kube.work.Engine;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.SpringApplication;
import org.springframework.context.SmartLifecycle;

/**
 * Starts and stops the {@link Engine} with the application context.
 *
 * <p>Filling the caches can take long, and while a lifecycle's {@code start} blocks, Spring fails the liveness probe and
 * does not act on SIGTERM. So the engine starts on a thread of its own, and {@link #run} waits for it afterwards.
 */
final class EngineLifecycle implements SmartLifecycle, ApplicationRunner {
    /** Below the web server's phases, so that open requests are answered before the caches stop. */
    private static final int PHASE = 0;

    private final Engine engine;
    private final CountDownLatch listening = new CountDownLatch(1);
    private final FutureTask<Engine> startup;
    private final Thread starter;
    private volatile boolean running;

    EngineLifecycle(Engine engine) {
        this.engine = engine;
        startup = new FutureTask<>(() -> {
            // A replica that cannot open its port must not take the Lease.
            listening.await();
            engine.start();
            return engine;
        });
        starter = Thread.ofPlatform().name("engine-start").unstarted(startup);
    }

    @Override
    public void start() {
        running = true;
        starter.start();
    }

    /** Runs once the web server is up. Waits until the engine has started, and fails the application if it cannot. */
    @Override
    public void run(ApplicationArguments arguments) throws StartupException, InterruptedException {
        listening.countDown();
        try {
            startup.get();
        } catch (ExecutionException e) {
            if (!running) {
                throw new SpringApplication.AbandonedRunException();
            }
            if (e.getCause() instanceof StartupException refusal) {
                throw refusal;
            }
            throw new IllegalStateException("The engine did not start", e);
        }
    }

    /** Ends a start that is under way first, so that nothing contends for the Lease after it was handed over. */
    @Override
    public void stop() {
        running = false;
        starter.interrupt();
        try {
            starter.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        engine.close();
    }

    @Override
    public boolean isRunning() {
        return running;
    }

    /** An engine that has stopped cannot start again. */
    @Override
    public boolean isPauseable() {
        return false;
    }

    @Override
    public int getPhase() {
        return PHASE;
    }
}
