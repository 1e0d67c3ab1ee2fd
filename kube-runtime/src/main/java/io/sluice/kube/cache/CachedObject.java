package io.sluice.kube.cache;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import io.kubernetes.client.common.KubernetesObject;
import io.kubernetes.client.openapi.models.V1ObjectMeta;
import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.kube.client.Json;
import org.jspecify.annotations.Nullable;

/**
 * A record in the shape that the client's informer stores. An object that cannot be decoded still gets an entry, with
 * no value, so that it neither stalls its kind nor passes for absent.
 *
 * @param seenAt {@link System#nanoTime} when another writer's change last arrived
 */
record CachedObject(
        ObjectMeta meta, @Nullable Resource value, @Nullable String problem, Origin origin, long seenAt)
        implements KubernetesObject {

    enum Origin {
        LIST,
        WATCH,
        OWN_WRITE
    }

    static CachedObject decode(JsonObject json, Class<? extends Resource> model, Origin origin) {
        try {
            Resource value = Json.read(json, model);
            return new CachedObject(value.metadata(), value, null, origin, System.nanoTime());
        } catch (JsonParseException e) {
            ObjectMeta meta = Json.read(json, MetadataOnly.class).metadata();
            return new CachedObject(meta, null, e.getMessage(), origin, System.nanoTime());
        }
    }

    /** Resource versions of one kind compare as decimal numbers of any length. */
    boolean isAtLeast(String resourceVersion) {
        String own = meta.resourceVersion();
        return own.length() == resourceVersion.length()
                ? own.compareTo(resourceVersion) >= 0
                : own.length() > resourceVersion.length();
    }

    @Override
    public V1ObjectMeta getMetadata() {
        return new V1ObjectMeta().name(meta.name()).namespace(meta.namespace()).resourceVersion(meta.resourceVersion());
    }

    @Override
    public String getApiVersion() {
        return "";
    }

    @Override
    public String getKind() {
        return "";
    }
}
