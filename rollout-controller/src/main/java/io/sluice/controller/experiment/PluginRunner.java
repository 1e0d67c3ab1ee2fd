package io.sluice.controller.experiment;

import io.sluice.api.ObjectKey;
import io.sluice.api.experiment.GatedDeployment;
import io.sluice.api.experiment.PluginSettings;
import io.sluice.api.value.GoDuration;
import io.sluice.controller.experiment.decision.Answers;
import io.sluice.controller.experiment.decision.Arms;
import io.sluice.controller.experiment.decision.Move;
import io.sluice.controller.experiment.plugin.DecisionPlugin;
import io.sluice.controller.experiment.plugin.Look;
import io.sluice.controller.experiment.plugin.LookFailure;
import io.sluice.kube.work.KeyedExecutor;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the plugins off the work loop: one look at a time for each GatedDeployment, under one deadline. */
final class PluginRunner implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(PluginRunner.class);
    private static final Duration DEADLINE = Duration.ofSeconds(45);

    private final Map<String, DecisionPlugin> plugins;
    private final ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor();
    private final KeyedExecutor<ObjectKey> looks = new KeyedExecutor<>("experiment", 1, threads);
    private final Map<ObjectKey, Answers> answered = new ConcurrentHashMap<>();
    private volatile Consumer<ObjectKey> listener = key -> {};

    PluginRunner(List<DecisionPlugin> plugins) {
        this.plugins = plugins.stream().collect(Collectors.toMap(DecisionPlugin::name, plugin -> plugin));
    }

    void onAnswer(Consumer<ObjectKey> answerListener) {
        listener = answerListener;
    }

    /** The latest look's answers. They stay until the next, so a failed status write does not lose them. */
    @Nullable
    Answers answers(ObjectKey key) {
        return answered.get(key);
    }

    boolean knows(String plugin) {
        return plugins.containsKey(plugin);
    }

    void forget(ObjectKey key) {
        answered.remove(key);
    }

    /** Starts nothing if a look is under way, or has come back since {@code judged} was read. */
    synchronized void start(GatedDeployment resource, Move.TakeLook request, @Nullable Answers judged) {
        ObjectKey key = resource.key();
        if (Objects.equals(answered.get(key), judged)) {
            // A look announces its answers just before it ends, so a request that it turns away has to be made again.
            looks.executeIfIdle(key, () -> look(resource, request), () -> listener.accept(key));
        }
    }

    @Override
    public void close() {
        looks.close();
    }

    private void look(GatedDeployment resource, Move.TakeLook request) {
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        Answers answers = null;
        try {
            List<Callable<Answers.Answer>> questions = request.positions().stream()
                    .<Callable<Answers.Answer>>map(position -> () -> ask(resource, request, position, now))
                    .toList();
            List<Future<Answers.Answer>> replies =
                    threads.invokeAll(questions, DEADLINE.toMillis(), TimeUnit.MILLISECONDS);
            Map<Integer, Answers.Answer> byPosition = new HashMap<>();
            for (int i = 0; i < replies.size(); i++) {
                byPosition.put(request.positions().get(i), answer(replies.get(i)));
            }
            answers = new Answers(
                    request.run().startTime(),
                    request.run().podSpecHash(),
                    resource.metadata().generation(),
                    now,
                    byPosition);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            finish(resource.key(), answers);
        }
    }

    private synchronized void finish(ObjectKey key, @Nullable Answers answers) {
        answered.compute(key, (same, earlier) -> answers);
        listener.accept(key);
    }

    private Answers.Answer ask(GatedDeployment resource, Move.TakeLook request, int position, Instant now)
            throws InterruptedException {
        PluginSettings settings =
                resource.deploymentDescriptor().decisionPlugins().get(position);
        DecisionPlugin plugin = plugins.get(settings.name());
        Arms arms = request.arms();
        if (plugin == null) {
            return new Answers.Failed("there is no plugin of this name; use one of "
                    + String.join(", ", new TreeSet<>(plugins.keySet())));
        }
        if (arms.problem() != null) {
            return new Answers.Failed(arms.problem());
        }
        try {
            return new Answers.Found(plugin.look(new Look(
                    settings,
                    resource.metadata().namespace(),
                    new Look.Arm(arms.control()),
                    new Look.Arm(arms.treatment()),
                    request.run().startTime(),
                    now)));
        } catch (LookFailure e) {
            return new Answers.Failed(String.valueOf(e.getMessage()));
        }
    }

    private static Answers.Answer answer(Future<Answers.Answer> reply) {
        return switch (reply.state()) {
            case SUCCESS -> reply.resultNow();
            case FAILED -> {
                // Its message may quote a request, credentials and all.
                Throwable cause = reply.exceptionNow();
                LOG.error(
                        "A plugin threw {} at {}",
                        cause.getClass().getName(),
                        Arrays.stream(cause.getStackTrace()).limit(5).toList());
                yield new Answers.Failed("the plugin failed; see the controller's log");
            }
            case CANCELLED, RUNNING -> new Answers.Failed("the backend took more than " + GoDuration.format(DEADLINE));
        };
    }
}
