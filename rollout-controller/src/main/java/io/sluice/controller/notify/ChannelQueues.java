package io.sluice.controller.notify;

import static java.util.Objects.requireNonNull;

import io.sluice.controller.notify.DeliveryReporter.Loss;
import io.sluice.controller.notify.decision.Notification;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A bounded queue and a thread for each channel that has something waiting. So a channel gets its news in order, and a
 * dead one holds up no other.
 */
final class ChannelQueues implements AutoCloseable {
    /** The head of the queue is the one being sent. */
    private record Lane(Queue<Notification> queue, Thread thread) {}

    private final Delivery delivery;
    private final QueueLimits limits;
    private final DeliveryReporter reporter;
    private final Map<String, Lane> lanes = new HashMap<>();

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
        return lanes.values().stream().mapToInt(lane -> lane.queue().size()).sum();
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
        lanes.forEach((channel, lane) -> {
            lane.thread().interrupt();
            lane.queue().forEach(left -> reporter.lost(Loss.STOPPED, channel, left, "the controller stopped first"));
            lane.queue().clear();
        });
    }

    private synchronized boolean offer(String channel, Notification notification) {
        Queue<Notification> queue = lanes.computeIfAbsent(channel, this::open).queue();
        return queue.size() < limits.capacity() && queue.add(notification);
    }

    private Lane open(String channel) {
        return new Lane(
                new ArrayDeque<>(), Thread.ofVirtual().name("notify-" + channel).start(() -> drain(channel)));
    }

    private void drain(String channel) {
        try {
            for (Notification next = headOrLeave(channel); next != null; next = headOrLeave(channel)) {
                Duration pause = delivery.deliver(channel, next);
                removeHead(channel);
                Thread.sleep(pause);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** An empty lane goes, since any tenant can think up names. */
    private synchronized @Nullable Notification headOrLeave(String channel) {
        Notification head = requireNonNull(lanes.get(channel)).queue().peek();
        if (head == null) {
            lanes.remove(channel);
        }
        return head;
    }

    private synchronized void removeHead(String channel) {
        requireNonNull(lanes.get(channel)).queue().poll();
        notifyAll();
    }
}
