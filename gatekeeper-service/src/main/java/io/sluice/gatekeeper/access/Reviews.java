package io.sluice.gatekeeper.access;

import io.sluice.api.Absent;
import io.sluice.api.ObjectKey;
import io.sluice.api.ObjectMeta;
import io.sluice.api.Resource;
import io.sluice.api.ResourceType;
import io.sluice.kube.client.Api;
import io.sluice.kube.client.ApiFailure;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The API server's TokenReview and SubjectAccessReview. */
final class Reviews {
    /** Just under the promised 10 s, since an answer is a little old when it arrives. */
    static final Duration CACHE_LIFETIME = Duration.ofSeconds(9);

    private static final ObjectMeta UNNAMED = ObjectMeta.of(new ObjectKey("", ""), Map.of(), Map.of(), List.of());
    private static final ResourceType<TokenReview> TOKEN_REVIEW = new ResourceType<>(
            "authentication.k8s.io", List.of("v1"), "tokenreviews", "TokenReview", TokenReview.class);
    private static final ResourceType<AccessReview> ACCESS_REVIEW = new ResourceType<>(
            "authorization.k8s.io", List.of("v1"), "subjectaccessreviews", "SubjectAccessReview", AccessReview.class);

    record User(
            @Nullable String username,
            @Nullable String uid,
            @Nullable List<String> groups,
            @Nullable Map<String, List<String>> extra) {}

    record Action(String verb, String group, String resource, String namespace, String name) {}

    private record TokenReview(
            ObjectMeta metadata, Token spec, @Nullable Identity status) implements Resource {}

    private record Token(@Nullable String token) {
        @Override
        public String toString() {
            return "a token";
        }
    }

    private record Identity(boolean authenticated, @Nullable User user) {}

    private record AccessReview(
            ObjectMeta metadata, Question spec, @Nullable Decision status) implements Resource {}

    private record Question(
            @Nullable String user,
            @Nullable String uid,
            @Nullable List<String> groups,
            @Nullable Map<String, List<String>> extra,
            Action resourceAttributes) {}

    private record Decision(
            boolean allowed, boolean denied, @Nullable String evaluationError) {
        /** RBAC also reports an error for a binding to a missing Role, which is a plain no. */
        boolean isUndecided() {
            return !allowed
                    && !denied
                    && Absent.ifBlank(evaluationError)
                            .filter(error -> !error.contains("not found"))
                            .isPresent();
        }
    }

    private Reviews() {}

    static Optional<User> identify(Api api, String token) throws ApiFailure {
        return Optional.ofNullable(api.create(TOKEN_REVIEW, new TokenReview(UNNAMED, new Token(token), null))
                        .status())
                .filter(Identity::authenticated)
                .map(Identity::user);
    }

    static boolean allows(Api api, User user, Action action) throws ApiFailure {
        var question = new Question(user.username(), user.uid(), user.groups(), user.extra(), action);
        Decision decision = api.create(ACCESS_REVIEW, new AccessReview(UNNAMED, question, null))
                .status();
        if (decision == null || decision.isUndecided()) {
            throw ApiFailure.unanswered("an authorizer of the API server failed");
        }
        return decision.allowed();
    }
}
