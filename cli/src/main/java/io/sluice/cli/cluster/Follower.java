package io.sluice.cli.cluster;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.ListWatch;
import io.sluice.kube.client.Selection;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Keeps the objects of one kind current by a list and a watch, on a thread of its own, and knows when it cannot. */
public final class Follower<T extends Resource> implements AutoCloseable {
    private static final Duration WATCH_DEADLINE = Duration.ofMinutes(1);
    private static final Duration AFTER_LOSS = Duration.ofSeconds(1);
    private static final Duration AFTER_REFUSAL = Duration.ofSeconds(10);
    private static final int GONE = 410;

    public enum Link {
        CONNECTING,
        LIVE,
        /** What was last seen is kept, and may be out of date. */
        LOST,
        FORBIDDEN,
        NOT_INSTALLED
    }

    /**
     * What is known at one moment. An object that has not changed is the same instance in the next view.
     *
     * @param problem why the link is not live, with the remedy; empty otherwise
     */
    public record View<T extends Resource>(Link link, String problem, Listing<T> listing) {}

    private final Api api;
    private final ResourceType<T> type;
    private final Selection selection;
    private final Runnable onChange;
    private final CountDownLatch closed = new CountDownLatch(1);
    private Contents<T> contents;
    private Link link = Link.CONNECTING;
    private String problem = "";
    private @Nullable ListWatch watch;

    private Follower(Api api, ResourceType<T> type, Selection selection, Runnable onChange) {
        this.api = api;
        this.type = type;
        this.selection = selection;
        this.onChange = onChange;
        this.contents = new Contents<>(type);
    }

    /** {@code onChange} runs on the follower's thread after each change of an object or of the link. */
    public static <T extends Resource> Follower<T> start(
            Api api, ResourceType<T> type, Selection selection, Runnable onChange) {
        var follower = new Follower<>(api, type, selection, onChange);
        Thread.ofPlatform().daemon().name("follow-" + type.plural()).start(follower::run);
        return follower;
    }

    public synchronized View<T> view() {
        return new View<>(link, problem, contents.listing());
    }

    @Override
    public synchronized void close() {
        closed.countDown();
        if (watch != null) {
            watch.cancel();
        }
    }

    private void run() {
        try {
            Duration pause = Duration.ZERO;
            while (!closed.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                pause = followUntilBroken();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns how long to pause before listing again. */
    private Duration followUntilBroken() {
        var listed = new Contents<>(type);
        try (var open = new ListWatch(api, type, selection, WATCH_DEADLINE, listed::put)) {
            hold(open);
            report(Link.LIVE, "", listed);
            open.follow(listed::put, listed::remove, onChange);
            return Duration.ZERO;
        } catch (ApiFailure e) {
            if (e.code() == GONE) {
                return AFTER_LOSS;
            }
            Link broken = e.isForbidden() ? Link.FORBIDDEN : e.isNotFound() ? Link.NOT_INSTALLED : Link.LOST;
            report(broken, Refusals.explain(e, type), broken == Link.LOST ? null : new Contents<>(type));
            return broken == Link.LOST ? Collections.max(List.of(AFTER_LOSS, e.retryAfter())) : AFTER_REFUSAL;
        } catch (RuntimeException e) {
            report(Link.LOST, "the API server's answer cannot be read: " + e.getMessage(), null);
            return AFTER_REFUSAL;
        }
    }

    private synchronized void hold(ListWatch open) {
        watch = open;
        if (closed.getCount() == 0) {
            open.cancel();
        }
    }

    private void report(Link newLink, String newProblem, @Nullable Contents<T> newContents) {
        synchronized (this) {
            link = newLink;
            problem = newProblem;
            contents = requireNonNullElse(newContents, contents);
        }
        onChange.run();
    }
}
