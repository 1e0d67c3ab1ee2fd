package io.sluice.controller.notify.channel;

import io.sluice.api.Internal;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.backend.OperatorSecrets;
import io.sluice.controller.backend.Secret;

/** The channels that the operator has defined. An object chooses among them, and never gives an address. */
@Internal
public interface Channels {
    /** Throws {@link BackendFailure} if it cannot tell just now. */
    Channel named(String name, String namespace) throws UnusableChannel, BackendFailure;

    static Channels in(OperatorSecrets secrets) {
        return (name, namespace) -> {
            String secretName = Secret.CHANNEL_PREFIX + name;
            Secret secret = secrets.find(secretName)
                    .orElseThrow(() -> UnusableChannel.unknown(name, secrets.describe(secretName)));
            return Channel.of(name, secret, namespace);
        };
    }
}
