package io.sluice.kube.client;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import io.kubernetes.client.openapi.ApiClient;
import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.JsonName;
import io.sluice.api.Messages;
import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.jspecify.annotations.Nullable;

/** The requests that Sluice makes, over records. */
public final class Api {
    // Not the predecessor's name, which owns whole maps, and not kubectl's, whose fields Flux takes over.
    private static final String FIELD_MANAGER = "sluice";
    private static final int PAGE_SIZE = 500;
    private static final MediaType JSON = MediaType.get("application/json");
    private static final MediaType MERGE_PATCH = MediaType.get("application/merge-patch+json");

    /** One served kind, as discovery describes it. */
    public record ServedResource(String name, String kind, boolean namespaced) {}

    private record ResourceList(List<ServedResource> resources) {}

    private record ListMeta(
            String resourceVersion,
            @JsonName("continue") @Nullable String next) {}

    private final Transport transport;
    private final BooleanSupplier mayWrite;
    private final String fieldManager;

    public Api(ApiClient client) {
        this(new Transport(client), () -> true, FIELD_MANAGER);
    }

    private Api(Transport transport, BooleanSupplier mayWrite, String fieldManager) {
        this.transport = transport;
        this.mayWrite = mayWrite;
        this.fieldManager = fieldManager;
    }

    /** The same API, writing under another field manager. */
    public Api writingAs(String manager) {
        return new Api(transport, mayWrite, manager);
    }

    /** The same API, refusing each write unless the condition holds at that moment. */
    public Api writingOnlyWhile(BooleanSupplier condition) {
        return new Api(transport, condition, fieldManager);
    }

    public <T extends Resource> Optional<T> get(ResourceType<T> type, ObjectKey key) throws ApiFailure {
        try {
            return Optional.of(
                    decode(type, transport.exchange(read(type, object(type, key), "PartialObjectMetadata"))));
        } catch (ApiFailure e) {
            if (e.isNotFound()) {
                return Optional.empty();
            }
            throw e;
        }
    }

    public <T extends Resource> List<T> list(ResourceType<T> type, Selection selection) throws ApiFailure {
        List<T> items = new ArrayList<>();
        try {
            scan(type, selection, item -> items.add(Json.read(item, type.model())));
        } catch (JsonParseException e) {
            throw ApiFailure.undecodable(type, e);
        }
        return items;
    }

    /** Passes on each item of a consistent list, a page at a time, and returns the list's resource version. */
    @CanIgnoreReturnValue
    public String scan(ResourceType<?> type, Selection selection, Consumer<JsonObject> items) throws ApiFailure {
        String next = "";
        while (true) {
            HttpUrl.Builder url = selected(type, selection).addQueryParameter("limit", String.valueOf(PAGE_SIZE));
            JsonObject page =
                    transport.list(read(type, optional(url, "continue", next), "PartialObjectMetadataList"), items);
            ListMeta meta = Json.read(page.get("metadata"), ListMeta.class);
            next = Absent.asEmpty(meta.next());
            if (next.isEmpty()) {
                return meta.resourceVersion();
            }
        }
    }

    /** Asks the server to end the watch well before the deadline, so that one which reaches it has stalled. */
    public WatchStream watch(ResourceType<?> type, Selection selection, String resourceVersion, Duration deadline)
            throws ApiFailure {
        long seconds = Math.max(
                1, (long) (deadline.toSeconds() * ThreadLocalRandom.current().nextDouble(0.5, 0.8)));
        HttpUrl.Builder url = selected(type, selection)
                .addQueryParameter("watch", "true")
                .addQueryParameter("allowWatchBookmarks", "true")
                .addQueryParameter("resourceVersion", resourceVersion)
                .addQueryParameter("timeoutSeconds", String.valueOf(seconds));
        return transport.stream(read(type, url, "PartialObjectMetadata"), deadline);
    }

    /** What a group serves at a version; nothing if the version is not served. */
    public List<ServedResource> discover(String group, String version) throws ApiFailure {
        try {
            JsonObject json = transport.exchange(
                    new Request.Builder().url(transport.url(group, version).build()));
            return Absent.asEmpty(Json.read(json, ResourceList.class).resources());
        } catch (ApiFailure e) {
            if (e.isNotFound()) {
                return List.of();
            }
            throw e;
        }
    }

    /** The type at the best version that the cluster serves, if any. */
    public <T extends Resource> Optional<ResourceType<T>> served(ResourceType<T> type) throws ApiFailure {
        for (String version : type.versions()) {
            if (discover(type.group(), version).stream()
                    .anyMatch(served -> served.name().equals(type.plural()))) {
                return Optional.of(type.atVersion(version));
            }
        }
        return Optional.empty();
    }

    @CanIgnoreReturnValue
    public <T extends Resource> T create(ResourceType<T> type, T object) throws ApiFailure {
        JsonObject body = Json.write(object);
        body.addProperty("apiVersion", type.apiVersion());
        body.addProperty("kind", type.kind());
        return decode(type, write("POST", collection(type, object.metadata().namespace()), body.toString(), JSON));
    }

    @CanIgnoreReturnValue
    public <T extends Resource> T patch(ResourceType<T> type, ObjectKey key, MergePatch patch) throws ApiFailure {
        return decode(type, write("PATCH", object(type, key), patch.toString(), MERGE_PATCH));
    }

    /** Writes the fields that differ, provided that the object is still as it was read. */
    @CanIgnoreReturnValue
    public <T extends Resource> T changeStatus(ResourceType<T> type, T read, Object before, Object after)
            throws ApiFailure {
        MergePatch patch = new MergePatch().onlyIfUnchanged(read.metadata()).change("status", before, after);
        return decode(
                type, write("PATCH", object(type, read.key()).addPathSegment("status"), patch.toString(), MERGE_PATCH));
    }

    /** Has the server authorize and admit a patch of the status, and store nothing. */
    @Internal
    public void tryStatusPatch(ResourceType<?> type, ObjectKey key, MergePatch patch) throws ApiFailure {
        HttpUrl.Builder url = object(type, key).addPathSegment("status").addQueryParameter("dryRun", "All");
        write("PATCH", url, patch.toString(), MERGE_PATCH);
    }

    /** Replaces the object whole, provided that its resource version is still the stored one. */
    public <T extends Resource> T replace(ResourceType<T> type, ObjectKey key, JsonObject whole) throws ApiFailure {
        return decode(type, write("PUT", object(type, key), whole.toString(), JSON));
    }

    /** Deletes the object, provided that it is still as it was read. */
    public void delete(ResourceType<?> type, ObjectMeta read) throws ApiFailure {
        var options = new MergePatch()
                .set(List.of("preconditions", "uid"), read.uid())
                .set(List.of("preconditions", "resourceVersion"), read.resourceVersion());
        write("DELETE", object(type, read.key()), options.toString(), JSON);
    }

    @CanIgnoreReturnValue
    private JsonObject write(String method, HttpUrl.Builder url, String body, MediaType type) throws ApiFailure {
        if (!mayWrite.getAsBoolean()) {
            throw ApiFailure.unanswered("not sent: this replica is no longer the leader");
        }
        return transport.exchange(new Request.Builder()
                .url(url.addQueryParameter("fieldManager", fieldManager).build())
                .method(method, RequestBody.create(body.getBytes(StandardCharsets.UTF_8), type)));
    }

    private static Request.Builder read(ResourceType<?> type, HttpUrl.Builder url, String metadataKind) {
        String accept = type.model() == MetadataOnly.class
                ? JSON + ";as=" + metadataKind + ";g=meta.k8s.io;v=v1"
                : JSON.toString();
        return new Request.Builder().url(url.build()).header("Accept", accept);
    }

    private HttpUrl.Builder collection(ResourceType<?> type, String namespace) {
        HttpUrl.Builder url = transport.url(type.group(), type.versions().getFirst());
        if (!namespace.isEmpty()) {
            url.addPathSegment("namespaces").addPathSegment(segment(namespace));
        }
        return url.addPathSegment(type.plural());
    }

    private HttpUrl.Builder object(ResourceType<?> type, ObjectKey key) {
        return collection(type, key.namespace()).addPathSegment(segment(key.name()));
    }

    private HttpUrl.Builder selected(ResourceType<?> type, Selection selection) {
        HttpUrl.Builder url = collection(type, selection.namespace());
        return optional(
                optional(url, "labelSelector", selection.labelSelector()), "fieldSelector", selection.fieldSelector());
    }

    private static HttpUrl.Builder optional(HttpUrl.Builder url, String parameter, String value) {
        return value.isEmpty() ? url : url.addQueryParameter(parameter, value);
    }

    // These would address another object than the one named, even when percent-encoded.
    private static String segment(String name) {
        if (name.isEmpty() || name.equals(".") || name.equals("..") || name.contains("/")) {
            throw new IllegalArgumentException("not an object's name: " + Messages.bounded(name, 80));
        }
        return name;
    }

    private static <T extends Resource> T decode(ResourceType<T> type, JsonObject json) throws ApiFailure {
        try {
            return Json.read(json, type.model());
        } catch (JsonParseException e) {
            throw ApiFailure.undecodable(type, e);
        }
    }
}
