package io.sluice.api.workload;

import io.sluice.api.Absent;
import io.sluice.api.Internal;
import io.sluice.api.ObjectMeta;
import io.sluice.api.RawJson;
import io.sluice.api.Resource;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The containers in a workload's pod template. */
@Internal
public record Containers(ObjectMeta metadata, Spec spec) implements Resource {
    public record Spec(Template template) {}

    public record Template(PodSpec spec) {}

    public record PodSpec(
            @Nullable List<RawJson> initContainers,
            @Nullable List<RawJson> containers) {}

    public List<RawJson> all() {
        PodSpec pod = spec.template().spec();
        return Stream.concat(Absent.asEmpty(pod.initContainers()).stream(), Absent.asEmpty(pod.containers()).stream())
                .toList();
    }
}
