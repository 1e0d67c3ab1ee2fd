package io.sluice.cli.doctor;

import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.cli.cluster.Listing;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import io.sluice.kube.client.Selection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The objects of one kind, as far as the user may list them. A kind that is not installed has none.
 *
 * @param missed why some may be absent from {@code items}
 */
record VisibleObjects<T extends Resource>(List<T> items, List<String> missed) {
    static <T extends Resource> VisibleObjects<T> read(Api api, ResourceType<T> type, Selection selection)
            throws ApiFailure {
        try {
            Optional<ResourceType<T>> served = api.served(type);
            if (served.isEmpty()) {
                return new VisibleObjects<>(List.of(), List.of());
            }
            Listing<T> listing = Listing.read(api, served.get(), selection);
            return new VisibleObjects<>(listing.items(), listing.unreadable());
        } catch (ApiFailure e) {
            if (!e.isForbidden()) {
                throw e;
            }
            return new VisibleObjects<>(
                    List.of(),
                    List.of("You may not list " + type.qualifiedName()
                            + (selection.namespace().isEmpty()
                                    ? " across the cluster"
                                    : " in " + selection.namespace())));
        }
    }

    boolean isWhole() {
        return missed.isEmpty();
    }

    Stream<T> stream() {
        return items.stream();
    }

    Stream<String> gaps() {
        return missed.stream();
    }
}
