package io.sluice.sandbox;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.awaitility.core.ConditionTimeoutException;

/** A process that writes to a log file and never outlives this JVM's orderly exit. */
final class ChildProcess {
    /** On a busy machine, several JVMs that start at once can take over two minutes each. */
    private static final Duration START_TIMEOUT = Duration.ofMinutes(5);

    private static final int TAIL_LINES = 25;

    private final String name;
    private final Path log;
    private final Process process;
    private final Runnable kill;

    ChildProcess(String name, ProcessBuilder command, Path log) {
        this.name = name;
        this.log = log;
        try {
            Process started = command.redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.appendTo(log.toFile()))
                    .start();
            process = started;
            kill = Cleanup.atExit(() -> killTree(started));
        } catch (IOException e) {
            throw new SandboxException("Could not start " + name + ": " + e.getMessage(), e);
        }
    }

    /** Waits for a sign of life, and gives up at once if the process exits. */
    void awaitReady(BooleanSupplier ready) {
        try {
            Wait.until(name + " is ready").atMost(START_TIMEOUT).until(() -> {
                if (!process.isAlive()) {
                    throw failure("exited with code " + process.exitValue());
                }
                return ready.getAsBoolean();
            });
        } catch (ConditionTimeoutException e) {
            throw failure("was not ready after " + START_TIMEOUT.toSeconds() + " s");
        }
    }

    boolean exitsWithin(Duration time) {
        try {
            return process.waitFor(time);
        } catch (InterruptedException e) {
            throw SandboxException.interrupted(e);
        }
    }

    int awaitExit() {
        boolean exited = exitsWithin(START_TIMEOUT);
        kill();
        if (!exited) {
            throw failure("did not exit within " + START_TIMEOUT.toSeconds() + " s");
        }
        return process.exitValue();
    }

    /** Sends SIGTERM and returns the exit code. */
    int terminate() {
        process.toHandle().destroy();
        return awaitExit();
    }

    void kill() {
        kill.run();
    }

    /** Sends a signal that the JDK has no method for, by its name without the SIG. */
    void signal(String signal) {
        var command = new ProcessBuilder("sh", "-c", "kill -s $0 $1", signal, String.valueOf(pid()));
        if (new ChildProcess("kill", command, log).awaitExit() != 0) {
            throw failure("could not be sent SIG" + signal);
        }
    }

    boolean isAlive() {
        return process.isAlive();
    }

    long pid() {
        return process.pid();
    }

    SandboxException failure(String what) {
        List<String> lines = Scratch.read(log).lines().toList();
        List<String> tail = lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size());
        return new SandboxException("%s %s. Its log ends:\n%s".formatted(name, what, String.join("\n", tail)));
    }

    private static void killTree(Process process) {
        if (!process.isAlive()) {
            return;
        }
        List<ProcessHandle> descendants = process.descendants().toList();
        process.destroyForcibly();
        descendants.forEach(ProcessHandle::destroyForcibly);
        process.onExit().join();
    }
}
