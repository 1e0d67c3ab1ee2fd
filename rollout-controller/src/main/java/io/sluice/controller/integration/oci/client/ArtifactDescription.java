package io.sluice.controller.integration.oci.client;

import com.google.gson.annotations.SerializedName;
import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.controller.integration.oci.client.OciManifest.Descriptor;
import io.sluice.controller.rollout.decision.Metadata.Artifact;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Gathers what a tag says of itself, from the index down to the image's labels. The first value found stands. */
final class ArtifactDescription {
    private static final String PREFIX = "org.opencontainers.image.";
    private static final List<String> FIELDS =
            List.of("version", "revision", "created", "source", "title", "description");
    private static final Set<String> IMAGE_CONFIGS =
            Set.of("application/vnd.oci.image.config.v1+json", "application/vnd.docker.container.image.v1+json");
    private static final Pattern FOUR_DIGIT_YEAR = Pattern.compile("[1-9]\\d{3}-.*");
    private static final int MAX_NESTED_INDEXES = 3;
    private static final int MAX_LENGTH = 253;

    private record ImageConfig(@Nullable Container config) {}

    private record Container(
            @SerializedName("Labels") @Nullable Map<String, String> labels) {}

    private final Map<String, String> found = new HashMap<>();

    private ArtifactDescription() {}

    static Artifact read(RepositorySession session, String tag) throws IOException, FetchFailure {
        return new ArtifactDescription().gather(session, tag);
    }

    private Artifact gather(RepositorySession session, String tag) throws IOException, FetchFailure {
        OciManifest manifest = session.tagged(tag);
        take(manifest);
        for (int depth = 0; depth < MAX_NESTED_INDEXES; depth++) {
            Optional<Descriptor> entry = manifest.representative();
            if (entry.isEmpty()) {
                break;
            }
            manifest = session.manifest(entry.get().digest());
            take(manifest);
        }
        Descriptor config = manifest.config();
        if (config != null) {
            take(config.annotations());
            keep("artifactType", config.mediaType());
            if (config.mediaType() != null
                    && IMAGE_CONFIGS.contains(config.mediaType())
                    && !found.keySet().containsAll(FIELDS)) {
                Container container =
                        session.blob(config.digest(), ImageConfig.class).config();
                take(container == null ? null : container.labels());
            }
        }
        keep("artifactType", manifest.mediaType());
        return new Artifact(
                found.get("version"),
                found.get("revision"),
                time(found.get("created")),
                found.get("artifactType"),
                found.get("source"),
                found.get("title"),
                found.get("description"));
    }

    private void take(OciManifest manifest) {
        take(manifest.annotations());
        keep("artifactType", manifest.artifactType());
    }

    private void take(@Nullable Map<String, String> annotations) {
        if (annotations != null) {
            FIELDS.forEach(field -> keep(field, annotations.get(PREFIX + field)));
        }
    }

    private void keep(String field, @Nullable String value) {
        int limit = field.equals("description") ? Messages.MAX_LENGTH : MAX_LENGTH;
        Absent.ifBlank(value).ifPresent(text -> found.putIfAbsent(field, Messages.bounded(text, limit)));
    }

    /** Only a time that the API server will store, since one that it refuses would stop the whole status. */
    private static @Nullable Instant time(@Nullable String text) {
        if (text == null) {
            return null;
        }
        try {
            // date --rfc-3339 puts a space where the T belongs.
            Instant time =
                    OffsetDateTime.parse(text.replace(' ', 'T')).toInstant().truncatedTo(ChronoUnit.SECONDS);
            return FOUR_DIGIT_YEAR.matcher(time.toString()).matches() ? time : null;
        } catch (DateTimeParseException e) {
            return null;
        }
    }
}
