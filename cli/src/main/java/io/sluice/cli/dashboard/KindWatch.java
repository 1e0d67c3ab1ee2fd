package io.sluice.cli.dashboard;

import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.cli.cluster.Follower;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.Json;
import io.sluice.kube.client.Selection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Follows one kind, and turns each object into its card only when it has changed. */
final class KindWatch<T extends Resource> implements AutoCloseable {
    private final String name;
    private final String kind;
    private final Follower<T> follower;
    private IdentityHashMap<T, String> cards = new IdentityHashMap<>();
    private Object lastSetting = "";

    private record Source(Follower.Link link, String problem, List<String> unreadable) {}

    KindWatch(String name, Api api, ResourceType<T> type, Selection selection, Runnable onChange) {
        this.name = name;
        this.kind = type.kind();
        this.follower = Follower.start(api, type, selection, onChange);
    }

    List<T> items() {
        return follower.view().listing().items();
    }

    /** {@code setting} is whatever else the cards depend on; when it changes, all are made again. */
    void addTo(Map<DashboardState.Place, String> values, Object setting, Function<T, Object> card) {
        Follower.View<T> view = follower.view();
        if (!setting.equals(lastSetting)) {
            cards.clear();
            lastSetting = setting;
        }
        IdentityHashMap<T, String> current = new IdentityHashMap<>();
        for (T item : view.listing().items()) {
            String json = Objects.requireNonNullElseGet(
                    cards.get(item), () -> Json.write(card.apply(item)).toString());
            current.put(item, json);
            values.put(new DashboardState.Place(name, item.key().toString()), json);
        }
        cards = current;
        values.put(
                new DashboardState.Place("sources", kind),
                Json.write(new Source(
                                view.link(), view.problem(), view.listing().unreadable()))
                        .toString());
    }

    @Override
    public void close() {
        follower.close();
    }
}
