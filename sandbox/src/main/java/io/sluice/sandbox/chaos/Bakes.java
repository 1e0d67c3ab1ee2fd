package io.sluice.sandbox.chaos;

import io.sluice.sandbox.KubeObject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Holds passes and rollbacks against the releases' true health, and against what Prometheus was asked. */
final class Bakes {
    /** Status keeps whole seconds, so each stretch of health may be counted this much too long. */
    private static final Duration ROUNDING = Duration.ofSeconds(1);

    /** How late a query may be, as the manual has it, before the check counts as unwatched. */
    private static final Duration LATEST_QUERY = Duration.ofSeconds(5);

    private final Timeline timeline;
    private final Standing standing;
    private final Duration window;

    Bakes(Timeline timeline, Standing standing, Duration window) {
        this.timeline = timeline;
        this.standing = standing;
        this.window = window;
    }

    Stream<Standing.Ruling> timedPasses() {
        return standing.passes().stream()
                .filter(pass -> pass.step().after().object().has("spec.bakeTime"));
    }

    Stream<String> unobserved() {
        return timedPasses().flatMap(pass -> shortfall(pass).stream());
    }

    Stream<String> badReleasesKept() {
        return Stream.of(badPasses(), badRollbacks(), missedRollbacks()).flatMap(found -> found);
    }

    /** A healthy answer counts until the next answer, unless that is overdue. Nothing counts after the last. */
    private Optional<String> shortfall(Standing.Ruling pass) {
        List<Evidence.Sample> samples = samplesBefore(pass);
        Duration observed = Duration.ZERO;
        int stretches = 0;
        boolean unbroken = false;
        for (int i = 0; i < samples.size(); i++) {
            if (!isHealthy(samples.get(i), pass)) {
                unbroken = false;
                continue;
            }
            stretches += unbroken ? 0 : 1;
            Duration gap = Duration.between(
                    samples.get(i).time(),
                    samples.get(Math.min(i + 1, samples.size() - 1)).time());
            unbroken = gap.compareTo(App.QUERY_INTERVAL.plus(LATEST_QUERY).plus(window)) <= 0;
            observed = observed.plus(unbroken ? gap : Duration.ZERO);
        }
        String bakeTime = pass.step().after().object().string("spec.bakeTime");
        if (observed.plus(ROUNDING.multipliedBy(stretches)).compareTo(Duration.parse("PT" + bakeTime)) >= 0) {
            return Optional.empty();
        }
        return Optional.of("%s %s, with %s of observed health for a bake of %s"
                .formatted(pass.release().tag(), pass.cite(), Chaos.seconds(observed), bakeTime));
    }

    private List<Evidence.Sample> samplesBefore(Standing.Ruling pass) {
        Instant recorded = timeline.stepsOf(pass.release().app()).reversed().stream()
                .filter(step -> step.after().revision() <= pass.revision()
                        && step.addsEntry()
                        && step.tag().equals(pass.release().tag()))
                .map(step -> step.after().sent())
                .findFirst()
                .orElse(Instant.MIN);
        return timeline.evidence().samples().stream()
                .filter(sample -> sample.release().app().equals(pass.release().app())
                        && sample.time().isAfter(recorded)
                        && sample.time().isBefore(pass.step().after().sent()))
                .toList();
    }

    private static boolean isHealthy(Evidence.Sample sample, Standing.Ruling pass) {
        return sample.answer() == Evidence.Sample.Answer.HEALTHY
                && sample.release().equals(pass.release());
    }

    private Stream<String> badPasses() {
        return standing.passes().stream()
                .filter(pass -> isBad(pass.release()))
                .map(pass -> "%s is bad, and was %s".formatted(pass.release().tag(), pass.cite()));
    }

    private Stream<String> badRollbacks() {
        return timeline.deploys()
                .filter(deploy -> deploy.entry().isRollback())
                .flatMap(deploy -> standing
                        .objectionTo(deploy.release(), deploy.entry().after(), exclusion -> true)
                        .map(why -> deploy.entry().cite() + ", is a rollback, though " + why)
                        .stream());
    }

    /** A bad release only ever follows one that has passed, so there is always one to go back to. */
    private Stream<String> missedRollbacks() {
        return timeline.evidence().checkpoints().stream()
                .flatMap(checkpoint -> checkpoint.rollouts().stream()
                        .filter(rollout ->
                                rollout.string("status.history[0].bakeStatus").equals("Failed"))
                        .map(Bakes::current)
                        .filter(this::isBad))
                .distinct()
                .map(release -> "%s: %s is bad, and was not rolled back".formatted(release.app(), release.tag()));
    }

    private static Release current(KubeObject rollout) {
        return new Release(Keys.of(rollout), rollout.string("status.history[0].version.tag"));
    }

    private boolean isBad(Release release) {
        return timeline.evidence().badReleases().contains(release);
    }
}
