package io.sluice.kube.cache;

import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectKey;
import io.sluice.api.ResourceType;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import java.util.Optional;

/**
 * Tells objects that someone deleted from those that are going with their CRD. The server deletes them first, while the
 * watch is still sound, so a cache alone would show a freeze as lifted.
 */
final class CrdDeletionGuard {

    private final Api api;
    private final WriteThroughStore store;
    private long confirmed;

    CrdDeletionGuard(Api api, WriteThroughStore store) {
        this.api = api;
        this.store = store;
    }

    /** Asks the server only if something has been removed since it last did. */
    synchronized Optional<String> doubt(ResourceType<?> type) throws ApiFailure {
        long removals = store.removals();
        if (removals == confirmed) {
            return Optional.empty();
        }
        Selection definition = Selection.only(ObjectKey.clusterScoped(type.qualifiedName()));
        if (api.list(MetadataOnly.CUSTOM_RESOURCE_DEFINITION, definition).stream()
                .allMatch(found -> found.metadata().isDeleting())) {
            return Optional.of("the CRD " + type.qualifiedName()
                    + " is being deleted, and its objects with it; install it again, and restore them");
        }
        confirmed = removals;
        return Optional.empty();
    }
}
