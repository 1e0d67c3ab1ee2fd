package io.sluice.controller.notify.channel;

import io.sluice.api.Internal;
import io.sluice.controller.backend.BackendFailure;
import io.sluice.controller.backend.Credential;
import io.sluice.controller.backend.Secret;
import java.util.Optional;
import okhttp3.HttpUrl;

/** Where and how to post. The address is as secret as the token, so neither is ever printed. */
@Internal
public record Channel(String name, ChannelFormat format, HttpUrl url, Credential credential) {
    /** Reads a channel's Secret on behalf of an object in that namespace. */
    public static Channel of(String name, Secret secret, String namespace) throws UnusableChannel {
        try {
            ChannelFormat format = secret.valueFor(namespace, "format")
                    .flatMap(ChannelFormat::named)
                    .orElseThrow(
                            () -> new BackendFailure(secret + " needs the entry format: slack, teams or cloudevents"));
            HttpUrl url = secret.valueFor(namespace, "url")
                    .filter(text -> text.chars().noneMatch(Character::isWhitespace))
                    .map(HttpUrl::parse)
                    .orElseThrow(() -> new BackendFailure(
                            secret + " needs the entry url: one address that starts with https:// or http://"));
            Credential credential = credential(secret, secret.valueFor(namespace, "token"), url);
            return new Channel(
                    name,
                    format,
                    url.newBuilder().username("").password("").build(),
                    credential.hiding(url.toString()).hiding(url.host()));
        } catch (BackendFailure e) {
            throw UnusableChannel.unusable(name, e.getMessage());
        }
    }

    private static Credential credential(Secret secret, Optional<String> token, HttpUrl url) throws BackendFailure {
        boolean login = !url.username().isEmpty() || !url.password().isEmpty();
        if (token.isEmpty()) {
            return login ? Credential.basic(url.username(), url.password()) : Credential.NONE;
        }
        if (login) {
            throw new BackendFailure(secret + " has both a token and a user in its url: remove one");
        }
        return Credential.header("Authorization", "Bearer " + token.get().replaceFirst("(?i)^Bearer +", ""));
    }

    @Override
    public String toString() {
        return "channel " + name;
    }
}
