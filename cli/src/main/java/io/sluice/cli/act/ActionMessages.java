package io.sluice.cli.act;

import io.sluice.api.Absent;
import io.sluice.api.Messages;
import io.sluice.cli.shell.Failure;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The text that a person gives for an action. */
final class ActionMessages {
    private ActionMessages() {}

    /** Refuses what history would have to cut. */
    static Optional<String> checked(String option, @Nullable String typed) throws Failure {
        if (Messages.storedLength(typed) > Messages.MAX_LENGTH) {
            throw new Failure(option + " takes over " + Messages.MAX_LENGTH + " bytes; shorten it, or give a link");
        }
        return Absent.ifBlank(typed);
    }

    static String required(String option, @Nullable String typed) throws Failure {
        return checked(option, typed)
                .orElseThrow(
                        () -> new Failure(option + " is empty; say why, so that others can understand the change"));
    }
}
