package io.sluice.controller.notify;

import io.sluice.controller.notify.DeliveryReporter.Loss;
import io.sluice.controller.notify.decision.Notification;
import io.sluice.kube.work.KeyedExecutor;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.TimeUnit;

/** A bounded queue for each channel. So a channel gets its news in order, and a dead one holds up no other. */
final class ChannelQueues implements AutoCloseable {
    private final Delivery delivery;
    private final QueueLimits limits;
    private final DeliveryReporter reporter;
    private final KeyedExecutor<String> senders = new KeyedExecutor<>("notify", 1);

    /** What each channel has yet to take, including the notification that is being sent. */
    private final Map<String, Queue<Notification>> unsent = new HashMap<>();

    ChannelQueues(Delivery delivery, QueueLimits limits, DeliveryReporter reporter) {
        this.delivery = delivery;
        this.limits = limits;
        this.reporter = reporter;
    }

    /** Never waits for the channel. */
    void add(String channel, Notification notification) {
        if (!offer(channel, notification)) {
            reporter.lost(Loss.OVERFLOW, channel, notification, limits.capacity() + " others are waiting for it");
        }
    }

    synchronized int size() {
        return unsent.values().stream().mapToInt(Queue::size).sum();
    }

    /** Gives what is queued a moment to go out, and reports the rest as lost. */
    @Override
    public synchronized void close() {
        long deadline = System.nanoTime() + limits.flush().toNanos();
        try {
            while (size() > 0 && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        senders.close();
        unsent.forEach((channel, queue) ->
                queue.forEach(left -> reporter.lost(Loss.STOPPED, channel, left, "the controller stopped first")));
        unsent.clear();
    }

    private synchronized boolean offer(String channel, Notification notification) {
        Queue<Notification> queue = unsent.computeIfAbsent(channel, unused -> new ArrayDeque<>());
        if (queue.size() >= limits.capacity()) {
            return false;
        }
        queue.add(notification);
        senders.execute(channel, () -> send(channel, notification));
        return true;
    }

    private void send(String channel, Notification notification) {
        try {
            Duration pause = delivery.deliver(channel, notification);
            removeHead(channel);
            Thread.sleep(pause);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** An empty queue goes, since any tenant can think up names. */
    private synchronized void removeHead(String channel) {
        unsent.computeIfPresent(channel, (same, queue) -> {
            queue.remove();
            return queue.isEmpty() ? null : queue;
        });
        notifyAll();
    }
}
