package io.sluice.controller.integration.oci.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import io.sluice.api.Absent;
import io.sluice.api.ObjectKey;
import io.sluice.controller.registry.RegistryHosts;
import java.util.Base64;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import okhttp3.Credentials;
import org.jspecify.annotations.Nullable;

/** Finds an image's user and password in a Docker config. */
final class DockerConfig {
    private static final String ENTRY = ".dockerconfigjson";
    private static final Gson GSON = new Gson();

    private record Config(@Nullable Map<String, @Nullable Account> auths) {}

    private record Account(
            @Nullable String username,
            @Nullable String password,
            @Nullable String auth) {}

    private DockerConfig() {}

    /** The value of a Basic {@code Authorization} header, from the entry that fits the image most closely. */
    static String header(ObjectKey secret, Map<String, String> data, ImageName image) throws FetchFailure {
        try {
            Config config = GSON.fromJson(data.getOrDefault(ENTRY, ""), Config.class);
            Map<String, @Nullable Account> accounts = config == null ? null : config.auths();
            if (accounts == null) {
                throw malformed(secret);
            }
            return accounts.keySet().stream()
                    .filter(server -> (image + "/").startsWith(scope(server)))
                    .max(Comparator.comparingInt(server -> scope(server).length()))
                    .flatMap(server -> basic(accounts.get(server)))
                    .orElseThrow(() -> new FetchFailure("Secret " + secret + " has no user and password for "
                            + image.registry() + "; add them under auths in " + ENTRY));
        } catch (JsonParseException | IllegalArgumentException e) {
            throw malformed(secret);
        }
    }

    /** People write a server as a host, as a URL such as {@code https://index.docker.io/v1/}, or with a path. */
    private static String scope(String server) {
        String bare = server.strip().replaceFirst("(?i)^https?://", "").replaceFirst("(/v[12])?/*$", "") + "/";
        int slash = bare.indexOf('/');
        return RegistryHosts.canonical(bare.substring(0, slash)) + bare.substring(slash);
    }

    private static Optional<String> basic(@Nullable Account account) {
        if (account == null) {
            return Optional.empty();
        }
        if (account.username() != null
                && account.password() != null
                && !account.password().isEmpty()) {
            return Optional.of(Credentials.basic(account.username(), account.password(), UTF_8));
        }
        // Without the line break that echo adds.
        return Absent.ifBlank(account.auth())
                .map(auth -> new String(Base64.getMimeDecoder().decode(auth), UTF_8).replaceFirst("\\R$", ""))
                .map(pair -> "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
    }

    private static FetchFailure malformed(ObjectKey secret) {
        return new FetchFailure(
                "Secret " + secret + " has no valid " + ENTRY + "; make it with kubectl create secret docker-registry");
    }
}
