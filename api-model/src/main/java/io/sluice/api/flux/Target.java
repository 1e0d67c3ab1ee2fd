package io.sluice.api.flux;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.ObjectMeta;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.RolloutAnnotations;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One field of a Flux object that a Rollout sets.
 *
 * @param overriddenBy the field that makes Flux ignore this one, if one is set
 * @param invalid why the field must not be written, if it must not
 * @param suspended whether Flux has been told to leave the object alone
 * @param digestField null if the object has no field for a digest
 */
public record Target(
        String kind,
        ObjectMeta object,
        List<String> path,
        @Nullable String value,
        @Nullable String overriddenBy,
        @Nullable String invalid,
        boolean suspended,
        @Nullable DigestField digestField) {

    public Target(
            String kind,
            ObjectMeta object,
            List<String> path,
            @Nullable String value,
            @Nullable String overriddenBy,
            @Nullable String invalid) {
        this(kind, object, path, value, overriddenBy, invalid, false, null);
    }

    /**
     * The field that takes a digest.
     *
     * @param otherOverride the field that makes Flux ignore the tag when no digest is set, if there is one
     */
    @Internal
    public record DigestField(
            List<String> path,
            @Nullable String value,
            @Nullable String otherOverride) {}

    /** The annotation that holds this field's record. It is no longer than the one that claims the field. */
    public String recordAnnotation() {
        if (path.size() > 3 && path.get(1).equals("postBuild")) {
            return RolloutAnnotations.RECORD + "." + path.getLast() + ".json";
        }
        return path.size() > 2 && path.get(1).equals("values")
                ? RolloutAnnotations.RECORD + "." + String.join(".", path.subList(2, path.size())) + ".json"
                : RolloutAnnotations.RECORD;
    }

    /** Flux's CRD fills in {@code *} for a chart with no version. */
    public boolean hasNoTag() {
        String tag = Absent.asEmpty(value).strip();
        return invalid == null && overriddenBy == null && (tag.isEmpty() || (isChartVersion() && tag.equals("*")));
    }

    /** What Flux deploys by itself for lack of a tag here: {@code latest}, or {@code *} for the newest chart. */
    public Optional<String> fluxDefault() {
        return Optional.of(isChartVersion() ? "*" : "latest")
                .filter(tag -> hasNoTag() && (isChartVersion() || kind.equals(OciRepository.TYPE.kind())));
    }

    @Internal
    public boolean isChartVersion() {
        return path.equals(TargetClaims.CHART_VERSION);
    }

    /** What the field has to hold for a tag. A chart's version has the {@code +} that an OCI tag cannot. */
    public String valueFor(String tag) {
        return isChartVersion() ? Release.asVersion(tag) : tag;
    }

    public String field() {
        return String.join(".", path);
    }

    /** Unique within a Rollout, and fit to be shown. */
    public String id() {
        return id(kind, object.name(), field());
    }

    public static String id(String kind, String name, String field) {
        return kind + " " + name + " (" + field + ")";
    }
}
