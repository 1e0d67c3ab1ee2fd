package io.sluice.gatekeeper.status;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.api.ObjectKey;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StatusWriteProbeTest {
    @Test
    void aNamespaceWithManyGatesCannotCrowdOutAnother() {
        var lone = new ObjectKey("small", "gate");
        Stream<ObjectKey> crowd = IntStream.range(0, 1000).mapToObj(i -> new ObjectKey("large", "gate-" + i));

        List<ObjectKey> sample =
                StatusWriteProbe.sample(Stream.concat(crowd, Stream.of(lone)).toList());

        assertThat(sample).hasSize(12).doesNotHaveDuplicates();
        assertThat(sample.subList(0, 2)).contains(lone);
    }
}
