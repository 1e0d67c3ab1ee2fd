package io.sluice.api;

import org.jspecify.annotations.Nullable;

/** Names an object of any kind. One that is cluster-scoped has no namespace. */
public record ObjectRef(String kind, @Nullable String namespace, String name) {
    public ObjectRef {
        kind = Absent.asEmpty(kind);
        name = Absent.asEmpty(name);
    }

    public static ObjectRef of(String kind, ObjectKey key) {
        return new ObjectRef(kind, key.namespace().isEmpty() ? null : key.namespace(), key.name());
    }

    public ObjectKey key() {
        return new ObjectKey(Absent.asEmpty(namespace), name);
    }

    @Override
    public String toString() {
        return kind + " " + key();
    }
}
