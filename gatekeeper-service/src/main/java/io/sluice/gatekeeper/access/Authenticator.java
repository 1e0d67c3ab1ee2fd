package io.sluice.gatekeeper.access;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.github.bucket4j.Bucket;
import io.sluice.api.Absent;
import io.sluice.gatekeeper.read.Lanes;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.Base64;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns a bearer token into a caller. Anyone can send tokens, so each source has a budget of failed reviews; once that
 * is spent its unknown tokens are refused unreviewed, while tokens that have passed before still get through.
 */
public final class Authenticator {
    static final int MAX_CACHED_TOKENS = 10_000;
    private static final int FAILURE_BURST = 20;
    private static final int FAILURES_PER_SECOND = 5;
    private static final Pattern BEARER = Pattern.compile("\\s*bearer\\s+([!-~]+)\\s*", Pattern.CASE_INSENSITIVE);

    private sealed interface Finding {}

    private record Known(Caller caller) implements Finding {}

    private record Rejected(String why) implements Finding {}

    private record Unreviewed() implements Finding {}

    interface Reviewer {
        Optional<Reviews.User> identify(String token) throws ApiFailure;
    }

    private final Reviewer reviewer;
    private final Lanes lanes;
    private final Map<String, CompletableFuture<Finding>> inFlight = new ConcurrentHashMap<>();
    private final Cache<String, Finding> accepted = cache(MAX_CACHED_TOKENS, Reviews.CACHE_LIFETIME);
    /** Apart from the accepted, which a flood of bad tokens would otherwise evict. */
    private final Cache<String, Finding> rejected = cache(1000, Reviews.CACHE_LIFETIME);
    /** The tenant of each token that passed lately. It gives a place in the queue, and proves nothing. */
    private final Cache<String, String> familiar = cache(MAX_CACHED_TOKENS, Duration.ofHours(1));

    private final LoadingCache<String, Bucket> failureBudgets = Caffeine.newBuilder()
            .maximumSize(MAX_CACHED_TOKENS)
            .expireAfterAccess(Duration.ofMinutes(1))
            .build(source -> TokenBuckets.of(FAILURES_PER_SECOND, FAILURE_BURST));

    public Authenticator(Api api, Lanes lanes) {
        this(token -> Reviews.identify(api, token), lanes);
    }

    Authenticator(Reviewer reviewer, Lanes lanes) {
        this.reviewer = reviewer;
        this.lanes = lanes;
    }

    public Caller authenticate(@Nullable String authorization, String address, Deadline deadline) throws Refusal {
        Matcher bearer = BEARER.matcher(Absent.asEmpty(authorization));
        if (!bearer.matches()) {
            throw Refusal.unauthorized("Send a ServiceAccount's token in the header Authorization: Bearer <token>");
        }
        String token = bearer.group(1);
        String hash = hash(token);
        Finding cached = Optional.ofNullable(accepted.getIfPresent(hash)).orElseGet(() -> rejected.getIfPresent(hash));
        return switch (cached != null ? cached : deadline.await(review(token, hash, address), "review the token")) {
            case Known known -> known.caller();
            case Rejected refused -> throw Refusal.unauthorized(refused.why());
            case Unreviewed throttled ->
                throw Refusal.tooMany("Too many tokens from this address have failed review; the limit is "
                        + FAILURES_PER_SECOND + " a second");
        };
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The clean-up cannot fail.
    private CompletableFuture<Finding> review(String token, String hash, String address) {
        String tenant = familiar.getIfPresent(hash);
        String source = address + (looksLikeAServiceAccounts(token) ? " with JWTs" : " with other tokens");
        Bucket budget = failureBudgets.get(source);
        if (tenant == null && budget.getAvailableTokens() <= 0) {
            return CompletableFuture.completedFuture(new Unreviewed());
        }
        CompletableFuture<Finding> review = inFlight.computeIfAbsent(
                hash,
                same -> lanes.submit(
                        requireNonNullElse(tenant, source),
                        () -> tenant == null ? askOnCredit(token, hash, budget) : ask(token, hash)));
        review.whenComplete((finding, failure) -> inFlight.remove(hash, review));
        return review;
    }

    /** Pays first, so that reviews in flight together cannot overdraw the budget. Only a rejection is not refunded. */
    private Finding askOnCredit(String token, String hash, Bucket budget) throws ApiFailure {
        if (!budget.tryConsume(1)) {
            return new Unreviewed();
        }
        Finding finding = null;
        try {
            finding = ask(token, hash);
            return finding;
        } finally {
            if (!(finding instanceof Rejected)) {
                budget.addTokens(1);
            }
        }
    }

    private Finding ask(String token, String hash) throws ApiFailure {
        Optional<Reviews.User> user = reviewer.identify(token);
        Optional<Caller> caller = user.flatMap(found -> Caller.of(hash, found));
        if (caller.isPresent()) {
            var known = new Known(caller.get());
            accepted.put(hash, known);
            familiar.put(hash, caller.get().namespace());
            return known;
        }

        familiar.invalidate(hash);
        var refused = new Rejected(
                user.isPresent()
                        ? "The token is not a ServiceAccount's; get one with: kubectl create token <serviceaccount>"
                        : "The API server does not accept the token; it may have expired, or be for another audience");
        rejected.put(hash, refused);
        return refused;
    }

    private static boolean looksLikeAServiceAccounts(String token) {
        String[] parts = token.split("\\.", -1);
        try {
            return parts.length == 3
                    && new String(Base64.getUrlDecoder().decode(parts[1]), StandardCharsets.UTF_8)
                            .contains("system:serviceaccount:");
        } catch (IllegalArgumentException notBase64) {
            return false;
        }
    }

    private static String hash(String token) {
        try {
            return Base64.getEncoder()
                    .encodeToString(
                            MessageDigest.getInstance("SHA-256").digest(token.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JVM has SHA-256", e);
        }
    }

    private static <V> Cache<String, V> cache(int size, Duration lifetime) {
        return Caffeine.newBuilder()
                .maximumSize(size)
                .expireAfterWrite(lifetime)
                .executor(Runnable::run)
                .build();
    }
}
