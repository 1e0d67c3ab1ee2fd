package io.sluice.controller.integration.kubernetes;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.sluice.api.Internal;
import io.sluice.api.ObjectMeta;
import io.sluice.api.rollout.RolloutAnnotations;
import io.sluice.api.rollout.TargetRecord;
import io.sluice.controller.port.model.TargetState;
import io.sluice.controller.port.model.TargetWrite;
import io.sluice.kube.client.Json;
import io.sluice.kube.client.MergePatch;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An object's consent that a Rollout sets one of its fields.
 *
 * @param rollout the name of a Rollout in the object's namespace
 * @param state without its record, which the driver reads
 * @param path the keys that lead to the field
 * @param digestPath those that lead to the field for a digest, if the target's traits say that it has one
 */
@Internal
public record FieldClaim(
        String rollout,
        TargetState state,
        List<String> path,
        @Nullable List<String> digestPath,
        String recordAnnotation) {

    /** The object's one field, whose record goes into the plain annotation. */
    public static FieldClaim of(String rollout, TargetState state, List<String> path) {
        return new FieldClaim(rollout, state, path, null, RolloutAnnotations.RECORD);
    }

    /** The target with the record that the object carries for it. */
    public TargetState stateOn(ObjectMeta object) {
        try {
            return object.annotation(recordAnnotation)
                    .map(text -> state.withRecord(Json.read(JsonParser.parseString(text), TargetRecord.class)))
                    .orElse(state);
        } catch (JsonParseException e) {
            return state.withRecord(TargetRecord.UNREADABLE);
        }
    }

    MergePatch patch(TargetWrite write) {
        var patch = new MergePatch();
        if (write.setsTag()) {
            patch.set(path, write.tag());
            if (digestPath != null && !Objects.equals(write.seen().digest(), write.digest())) {
                patch.set(digestPath, write.digest());
            }
        }
        if (write.newRecord() != null) {
            JsonObject json = Json.write(write.newRecord());
            json.asMap().values().removeIf(value -> value instanceof JsonArray list && list.isEmpty());
            patch.set(List.of("metadata", "annotations", recordAnnotation), json.toString());
        }
        return patch;
    }
}
