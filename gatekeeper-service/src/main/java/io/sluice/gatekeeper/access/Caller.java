package io.sluice.gatekeeper.access;

import io.sluice.api.Absent;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A ServiceAccount, as the API server identified it from the token with this hash. */
public record Caller(String tokenHash, String namespace, Reviews.User user) {
    private static final Pattern SERVICE_ACCOUNT = Pattern.compile("system:serviceaccount:([a-z0-9-]{1,63}):[^:]+");

    static Optional<Caller> of(String tokenHash, Reviews.User user) {
        Matcher account = SERVICE_ACCOUNT.matcher(Absent.asEmpty(user.username()));
        return account.matches() ? Optional.of(new Caller(tokenHash, account.group(1), user)) : Optional.empty();
    }

    public String name() {
        return Absent.asEmpty(user.username());
    }
}
