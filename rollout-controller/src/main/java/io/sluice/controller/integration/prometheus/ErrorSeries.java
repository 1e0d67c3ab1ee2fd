package io.sluice.controller.integration.prometheus;

import io.sluice.api.Absent;
import io.sluice.controller.experiment.plugin.Look;
import io.sluice.controller.experiment.plugin.LookFailure;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Which series count errors.
 *
 * @param statuses where errors are the requests with some HTTP status: the requests that have any status of that form
 */
record ErrorSeries(SeriesSelector errors, Optional<SeriesSelector> statuses) {
    private static final Pattern STATUS_CLASS = Pattern.compile("[1-5](?i:xx)");
    private static final Pattern STATUS_CODE = Pattern.compile("[1-5][0-9]{2}");

    static ErrorSeries of(SeriesSelector requests, Look look) throws LookFailure {
        String metric = Absent.ifBlank(look.settings().errorMetric()).orElse(requests.metric());
        Map<String, String> labels =
                new TreeMap<>(Absent.asEmpty(look.settings().errorLabels()));
        boolean amongRequests = metric.equals(requests.metric());
        if (amongRequests && labels.isEmpty()) {
            throw new LookFailure(
                    "set errorLabels, such as {code: 5xx}, or errorMetric, to say which requests are errors");
        }
        SeriesSelector errors = SeriesSelector.of("errorMetric", metric, look);
        Optional<SeriesSelector> statuses = amongRequests ? Optional.of(requests) : Optional.empty();
        for (Map.Entry<String, String> label : labels.entrySet()) {
            String name = SeriesSelector.labelName("errorLabels", label.getKey());
            String value = label.getValue();
            if (Absent.asEmpty(look.settings().labels()).containsKey(name)) {
                throw new LookFailure(
                        name + " is in both labels and errorLabels: labels already applies to errors, so keep one");
            }
            if (STATUS_CLASS.matcher(value).matches()) {
                errors = errors.with(name, "=~", classPattern(value.substring(0, 1)));
                statuses = statuses.map(all -> all.with(name, "=~", classPattern("[1-5]")));
            } else {
                errors = errors.with(name, "=", value);
                statuses = statuses.filter(all -> STATUS_CODE.matcher(value).matches())
                        .map(all -> all.with(name, "=~", STATUS_CODE.pattern()));
            }
        }
        return new ErrorSeries(errors, statuses);
    }

    /**
     * Clients make a series at its first event, so a missing one may mean no errors, or a mistyped name. This demands
     * evidence of the former.
     */
    void requireAbsenceMeansNone(Look.Arm arm, RunCounters counters) throws LookFailure, InterruptedException {
        if (statuses.isPresent()) {
            if (counters.seriesByBound(statuses.get().in(arm)).isEmpty()) {
                throw new LookFailure("check errorLabels: no request has an HTTP status of that form in that label, by "
                        + statuses.get().in(arm));
            }
        } else if (!counters.seenInLastDay(errors.with(errors.podLabel(), "!=", ""))) {
            throw new LookFailure(
                    "check errorMetric and errorLabels, or export the error counter at zero: for a day, no pod has had "
                            + errors);
        }
    }

    private static String classPattern(String firstDigit) {
        return firstDigit + "([0-9]{2}|xx|XX)";
    }
}
