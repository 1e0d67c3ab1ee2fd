package io.sluice.kube.cache;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import io.kubernetes.client.informer.cache.DeltaFIFO;
import io.sluice.api.MetadataOnly;
import io.sluice.api.ObjectKey;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WriteThroughStoreTest {
    private static final ObjectKey KEY = new ObjectKey("shop", "app");

    private final List<String> changes = new ArrayList<>();
    private final WriteThroughStore store =
            new WriteThroughStore((before, after) -> changes.add(version(before) + ">" + version(after)));

    @Test
    void anOwnWriteIsNotUndoneByTheWatchCatchingUp() {
        store.add(watched("8"));
        store.remember(watched("10").value());
        store.update(watched("9"));
        store.update(watched("10"));
        assertThat(version(store.find(KEY))).isEqualTo("10");
        store.update(watched("11"));
        assertThat(changes).containsExactly("none>8", "8>10", "10>11");
    }

    @Test
    void anOwnWriteDoesNotReplaceANewerObject() {
        store.add(watched("100"));
        store.remember(watched("99").value());
        assertThat(version(store.find(KEY))).isEqualTo("100");
    }

    @Test
    void anOwnWriteDoesNotReviveADeletedObject() {
        store.add(watched("1"));
        store.delete(watched("3"));
        store.remember(watched("2").value());
        assertThat(store.list()).isEmpty();
    }

    @Test
    void aListIsBelievedEvenWhenItGoesBackInTime() {
        store.add(watched("8"));
        store.remember(watched("10").value());
        store.update(entry("3", CachedObject.Origin.LIST));
        assertThat(version(store.find(KEY))).isEqualTo("3");
    }

    @Test
    void aDeletionThatOnlyARelistRevealsEmptiesStoreAndIndex() throws InterruptedException {
        store.add(watched("1"));
        var pending = new DeltaFIFO(store.getKeyFunc(), store);
        pending.replace(List.of(), "2");
        pending.pop(deltas -> store.delete(deltas.getLast().getRight()));
        assertThat(store.find(KEY)).isNull();
        assertThat(store.byIndex(WriteThroughStore.BY_NAMESPACE, "shop")).isEmpty();
        assertThat(changes).containsExactly("none>1", "1>none");
    }

    private static CachedObject watched(String version) {
        return entry(version, CachedObject.Origin.WATCH);
    }

    private static CachedObject entry(String version, CachedObject.Origin origin) {
        String json = "{metadata: {namespace: shop, name: app, resourceVersion: '%s'}}".formatted(version);
        return CachedObject.decode(JsonParser.parseString(json).getAsJsonObject(), MetadataOnly.class, origin);
    }

    private static String version(CachedObject entry) {
        return entry == null ? "none" : entry.meta().resourceVersion();
    }
}
