package io.sluice.gatekeeper.access;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.sluice.gatekeeper.checks.Read;
import io.sluice.gatekeeper.read.Lanes;
import io.sluice.kube.client.Api;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Asks the API server whether a caller may make a read itself. */
public final class Authorizer {
    private static final int MAX_CACHED_REVIEWS = 50_000;

    private record Question(String tokenHash, Reviews.Action action) {}

    private final Api api;
    private final Lanes lanes;
    private final AsyncCache<Question, Boolean> answers = Caffeine.newBuilder()
            .maximumSize(MAX_CACHED_REVIEWS)
            .expireAfterWrite(Reviews.CACHE_LIFETIME)
            .buildAsync();

    public Authorizer(Api api, Lanes lanes) {
        this.api = api;
        this.lanes = lanes;
    }

    /** The reads that the caller may not make. The reviews run side by side. */
    public Set<Read> refused(Caller caller, List<Read> reads, Deadline deadline) throws Refusal {
        List<CompletableFuture<Boolean>> reviews =
                reads.stream().map(read -> allows(caller, read)).toList();
        Set<Read> refused = new HashSet<>();
        for (int i = 0; i < reads.size(); i++) {
            if (!deadline.await(reviews.get(i), "review the caller's rights")) {
                refused.add(reads.get(i));
            }
        }
        return refused;
    }

    public static String explain(Caller caller, Read refused) {
        return caller.name() + " may not " + refused.verb() + " " + refused.subject() + "; grant it "
                + refused.rule(refused.verb());
    }

    private CompletableFuture<Boolean> allows(Caller caller, Read read) {
        var action = new Reviews.Action(
                read.verb(), read.type().group(), read.type().plural(), read.namespace(), read.name());
        return answers.get(
                new Question(caller.tokenHash(), action),
                (question, executor) ->
                        lanes.submit(caller.namespace(), () -> Reviews.allows(api, caller.user(), action)));
    }
}
