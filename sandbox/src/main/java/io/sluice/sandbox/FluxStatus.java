package io.sluice.sandbox;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.stream.Stream;

/** Writes what Flux's controllers would report on the objects of one name, as they take a release to the cluster. */
public record FluxStatus(Namespace namespace, String name) {
    public static final String READY = "Ready/True/Succeeded";

    public void fetched(String tag) {
        report("OCIRepository", artifact(tag), READY);
    }

    /** An object is written {@code name_group_kind}, with {@code /version} unless that is v1. */
    public void applied(String tag, String... objects) {
        report(
                "Kustomization",
                "lastAppliedRevision: '%1$s', lastAttemptedRevision: '%1$s', %2$s"
                        .formatted(revision(tag), inventory(objects)),
                READY);
    }

    public void released(String tag, String... conditions) {
        long generation = namespace.get("HelmRelease", name).number("metadata.generation");
        report(
                "HelmRelease",
                "lastAttemptedGeneration: %d, lastAttemptedRevisionDigest: '%s'".formatted(generation, digest(tag)),
                conditions);
    }

    /** A condition is written {@code type/status/reason}, and may go on with {@code /message}. */
    public void report(String kind, String fields, String... conditions) {
        long generation = namespace.get(kind, name).number("metadata.generation");
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        var written = Stream.of(conditions)
                .map(condition -> condition.split("/", 4))
                .map(parts -> Map.of(
                        "type",
                        parts[0],
                        "status",
                        parts[1],
                        "reason",
                        parts[2],
                        "message",
                        parts[parts.length - 1],
                        "observedGeneration",
                        generation,
                        "lastTransitionTime",
                        now))
                .toList();
        namespace.patchStatus(
                kind,
                name,
                "{observedGeneration: %d, conditions: %s, %s}".formatted(generation, Json.of(written), fields));
    }

    /** The field of a status that lists these objects. */
    public String inventory(String... objects) {
        var entries = Stream.of(objects)
                .map(object -> (object + "/v1").split("/", -1))
                .map(parts -> Map.of("id", namespace.name() + "_" + parts[0], "v", parts[1]))
                .toList();
        return "inventory: {entries: %s}".formatted(Json.of(entries));
    }

    /** The field of a source's status that holds this tag. */
    public static String artifact(String tag) {
        return "artifact: {revision: '%s', digest: '%s', path: a, url: a, lastUpdateTime: '%s'}"
                .formatted(revision(tag), digest(tag), Instant.now());
    }

    public static String revision(String tag) {
        return tag + "@" + digest(tag);
    }

    public static String digest(String tag) {
        return "sha256:%064x".formatted(tag.hashCode());
    }
}
