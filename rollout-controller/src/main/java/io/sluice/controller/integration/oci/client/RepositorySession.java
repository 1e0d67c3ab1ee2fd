package io.sluice.controller.integration.oci.client;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import com.google.gson.annotations.SerializedName;
import io.sluice.api.Absent;
import io.sluice.controller.integration.oci.client.RegistryExchange.Reply;
import java.io.IOException;
import java.security.cert.CertificateException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.Challenge;
import okhttp3.HttpUrl;
import okio.ByteString;
import org.jspecify.annotations.Nullable;

/** Reads documents from one repository, logging in when the registry asks. */
final class RepositorySession {
    private static final Gson GSON = new Gson();
    private static final String MANIFESTS = String.join(
            ", ",
            "application/vnd.oci.image.manifest.v1+json",
            "application/vnd.oci.image.index.v1+json",
            "application/vnd.docker.distribution.manifest.v2+json",
            "application/vnd.docker.distribution.manifest.list.v2+json");
    private static final Pattern TAG = Pattern.compile("\\w[\\w.-]{0,127}");
    private static final Pattern DIGEST = Pattern.compile("sha256:[0-9a-f]{64}|sha512:[0-9a-f]{128}");
    private static final Pattern TOKEN = Pattern.compile("\\p{Graph}+");

    private record Grant(
            @Nullable String token,
            @SerializedName("access_token") @Nullable String accessToken) {}

    private final ImageAccess source;
    private final RegistryExchange exchange;
    private final @Nullable String login;
    private HttpUrl base;
    private @Nullable String authorization;
    private boolean answered;

    RepositorySession(ImageAccess source, RegistryExchange exchange, @Nullable String login) {
        this.source = source;
        this.exchange = exchange;
        this.login = login;
        base = source.secureUrl();
    }

    OciManifest tagged(String tag) throws IOException, FetchFailure {
        // A tag cannot hold the + of a version, so Helm writes _ for it.
        String stored = tag.replace('+', '_');
        if (!TAG.matcher(stored).matches()) {
            throw new FetchFailure("a release's tag is not one that a registry can hold");
        }
        return decode(read("manifests/" + stored, MANIFESTS, "tag " + stored), OciManifest.class);
    }

    OciManifest manifest(@Nullable String digest) throws IOException, FetchFailure {
        return decode(verified("manifests/", digest, MANIFESTS), OciManifest.class);
    }

    <T> T blob(@Nullable String digest, Class<T> model) throws IOException, FetchFailure {
        return decode(verified("blobs/", digest, "*/*"), model);
    }

    static boolean isAboutCertificate(Throwable failure) {
        return failure instanceof CertificateException
                || failure instanceof SSLPeerUnverifiedException
                || (failure.getCause() != null && isAboutCertificate(failure.getCause()));
    }

    private ByteString verified(String folder, @Nullable String digest, String accept)
            throws IOException, FetchFailure {
        if (digest == null || !DIGEST.matcher(digest).matches()) {
            throw new FetchFailure("a manifest holds a digest that is not valid; push the image again");
        }
        ByteString body = read(folder + digest, accept, "content " + digest);
        if (!digest.endsWith(":" + (digest.startsWith("sha256") ? body.sha256() : body.sha512()).hex())) {
            throw new FetchFailure("the registry's content does not match its digest; push the image again");
        }
        return body;
    }

    private ByteString read(String path, String accept, String what) throws IOException, FetchFailure {
        Reply reply = get(path, accept);
        if (reply.code() == 401) {
            authorization = answer(reply.challenges());
            reply = get(path, accept);
        }
        if (reply.code() == 404) {
            throw new FetchFailure("the registry has no " + what + "; push it, or correct spec.image");
        }
        return bodyOf(reply, "the registry");
    }

    private Reply get(String path, String accept) throws IOException, FetchFailure {
        try {
            return exchange.get(base.newBuilder().addPathSegments(path).build(), accept, authorization);
        } catch (IOException e) {
            if (answered || !base.isHttps() || !source.allowsPlainHttp() || isAboutCertificate(e)) {
                throw e;
            }
            base = source.image().url("http");
            return get(path, accept);
        } finally {
            answered = true;
        }
    }

    private String answer(List<Challenge> challenges) throws IOException, FetchFailure {
        Optional<Challenge> bearer = offered(challenges, "Bearer");
        if (bearer.isPresent()) {
            return "Bearer " + token(bearer.get());
        }
        if (login == null || offered(challenges, "Basic").isEmpty()) {
            throw denied();
        }
        return login;
    }

    private String token(Challenge challenge) throws IOException, FetchFailure {
        // The scope is our own, so that a token is never good for more than this pull.
        HttpUrl.Builder realm = RegistryExchange.follow(base, challenge.realm())
                .newBuilder()
                .setQueryParameter("scope", "repository:" + source.image().path() + ":pull");
        Absent.ifBlank(challenge.authParams().get("service"))
                .ifPresent(service -> realm.setQueryParameter("service", service));
        Reply reply = exchange.get(realm.build(), "application/json", login);
        Grant grant = decode(bodyOf(reply, "the registry's token service"), Grant.class);
        return Absent.ifBlank(grant.token())
                .or(() -> Absent.ifBlank(grant.accessToken()))
                .filter(TOKEN.asMatchPredicate())
                .orElseThrow(() -> new FetchFailure("the registry's token service gives no usable token"));
    }

    private ByteString bodyOf(Reply reply, String server) throws FetchFailure {
        return switch (reply.code()) {
            case 200 -> reply.body();
            case 401, 403 -> throw denied();
            default -> throw new FetchFailure(server + " answers HTTP " + reply.code());
        };
    }

    private FetchFailure denied() {
        return new FetchFailure(
                login == null
                        ? "the registry wants a login; set secretRef on the ImageRepository "
                                + "(provider and serviceAccountName are not used for metadata)"
                        : "the registry refuses the login in Secret " + source.loginSecret()
                                + "; check that it is current and may pull this image");
    }

    private static Optional<Challenge> offered(List<Challenge> challenges, String scheme) {
        return challenges.stream()
                .filter(challenge -> challenge.scheme().equalsIgnoreCase(scheme))
                .findFirst();
    }

    private static <T> T decode(ByteString body, Class<T> model) throws FetchFailure {
        try {
            return Optional.ofNullable(GSON.fromJson(body.utf8(), model)).orElseThrow(RepositorySession::notARegistry);
        } catch (JsonParseException e) {
            throw notARegistry();
        }
    }

    private static FetchFailure notARegistry() {
        return new FetchFailure("the answer is not the JSON that a registry gives; check spec.image");
    }
}
