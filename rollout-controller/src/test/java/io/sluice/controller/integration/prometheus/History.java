package io.sluice.controller.integration.prometheus;

import io.sluice.controller.experiment.plugin.Looks;

/** Scrapes to backfill, a namespace for each case. */
final class History {
    private final StringBuilder samples = new StringBuilder();
    private String namespace = "";

    History in(String next) {
        namespace = next;
        return this;
    }

    /** Values are 15 s apart, from 5 s before the run's start, so a look sees the first five. A dash is no sample. */
    History series(String metric, String pod, String labels, String values) {
        long time = Looks.START.getEpochSecond() - 5;
        String all = "pod=\"" + pod + "\"" + (namespace.isEmpty() ? "" : ",namespace=\"" + namespace + "\"")
                + (labels.isEmpty() ? "" : "," + labels);
        for (String value : values.split(" ")) {
            if (!value.equals("-")) {
                samples.append(metric + "{" + all + "} " + value + " " + time + "\n");
            }
            time += 15;
        }
        return this;
    }

    History requests(String pod, String code, String values) {
        return series("requests_total", pod, "code=\"" + code + "\"", values);
    }

    /** Each bucket is its bound, a colon, and its values. */
    History latency(String pod, String... buckets) {
        for (String bucket : buckets) {
            String[] parts = bucket.split(": ");
            series("latency_bucket", pod, "le=\"" + parts[0] + "\"", parts[1]);
        }
        return this;
    }

    @Override
    public String toString() {
        return samples.toString();
    }
}
