package io.sluice.cli.act;

import io.sluice.api.Messages;
import io.sluice.api.rollout.BlockerReason;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.rollout.RolloutGate;
import io.sluice.cli.cluster.Session;
import io.sluice.cli.cluster.Tags;
import io.sluice.cli.cluster.TypedNames;
import io.sluice.cli.command.Subcommand;
import io.sluice.cli.explain.Receipt;
import io.sluice.cli.explain.Standing;
import io.sluice.cli.shell.Failure;
import io.sluice.kube.client.ApiFailure;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The manual actions on the command line. */
public final class Actions {
    public static final List<Class<? extends Subcommand>> COMMANDS = List.of(
            Deploy.class,
            Rollback.class,
            Reject.class,
            Unreject.class,
            Approve.class,
            Pin.class,
            Unpin.class,
            Retry.class,
            Suspend.class,
            Resume.class,
            FreezeCommand.class,
            UnfreezeCommand.class);

    private Actions() {}

    abstract static class WithOptionalMessage extends RolloutAction {
        @Option(
                names = {"-m", "--message"},
                paramLabel = "TEXT",
                description = "Why, for the record.")
        private @Nullable String message;

        WithOptionalMessage(String action) {
            super(action);
        }

        @Override
        @Nullable
        String message() {
            return message;
        }
    }

    abstract static class WithRequiredMessage extends RolloutAction {
        @Option(
                names = {"-m", "--message"},
                paramLabel = "TEXT",
                required = true,
                description = "Why, for the record. Required.")
        private String message = "";

        WithRequiredMessage(String action) {
            super(action);
        }

        @Override
        String message() {
            return message;
        }
    }

    @Command(
            name = "deploy",
            aliases = "force-deploy",
            description = "Deploy a known tag once, past gates, schedules and health.")
    static final class Deploy extends WithRequiredMessage {
        @Parameters(index = "1", paramLabel = "TAG", description = "One of its releases.")
        private String tag = "";

        Deploy() {
            super("deploy");
        }

        @Override
        Decision decide(Session session, Rollout rollout, Receipt receipt) throws Failure {
            ActionMessages.required("--message", message());
            return Decision.on(
                    rollout, new ManualDeploys(rollout, receipt, session.commands()).deploy(Tags.checked("TAG", tag)));
        }
    }

    @Command(name = "rollback", description = "Deploy the last good release before this one.")
    static final class Rollback extends WithOptionalMessage {
        Rollback() {
            super("rollback");
        }

        @Override
        Decision decide(Session session, Rollout rollout, Receipt receipt) {
            return Decision.on(rollout, new ManualDeploys(rollout, receipt, session.commands()).rollback());
        }
    }

    @Command(name = "reject", description = "Mark a tag as bad, whatever its bake said. It rolls nothing back.")
    static final class Reject extends WithRequiredMessage {
        @Parameters(index = "1", paramLabel = "TAG", description = "The release to keep out.")
        private String tag = "";

        Reject() {
            super("reject");
        }

        @Override
        Decision decide(Session session, Rollout rollout, Receipt receipt) throws Failure {
            ActionMessages.required("--message", message());
            return Decision.on(
                    rollout, new Rejections(rollout, receipt, session.commands()).reject(Tags.checked("TAG", tag)));
        }

        @Override
        boolean isAcknowledged(Rollout rollout) {
            return rollout.status().rejectedTags().stream().anyMatch(stored -> stored.isOf(tag.strip()));
        }
    }

    @Command(name = "unreject", description = "Take a rejection back.")
    static final class Unreject extends WithOptionalMessage {
        @Parameters(index = "1", paramLabel = "TAG", description = "A rejected tag.")
        private String tag = "";

        Unreject() {
            super("unreject");
        }

        @Override
        Decision decide(Session session, Rollout rollout, Receipt receipt) throws Failure {
            return Decision.on(
                    rollout, new Rejections(rollout, receipt, session.commands()).unreject(Tags.checked("TAG", tag)));
        }

        @Override
        boolean isAcknowledged(Rollout rollout) {
            return rollout.status().rejectedTags().stream().noneMatch(stored -> stored.isOf(tag.strip()));
        }
    }

    @Command(name = "approve", description = "Add a tag to a RolloutGate's allowedVersions.")
    static final class Approve extends WithOptionalMessage {
        @Parameters(index = "1", paramLabel = "TAG", description = "The release to allow.")
        private String tag = "";

        @Option(names = "--gate", paramLabel = "GATE", description = "The RolloutGate; needed if several have a list.")
        private @Nullable String gate;

        Approve() {
            super("approve");
        }

        @Override
        Decision decide(Session session, Rollout rollout, Receipt receipt) throws Failure, ApiFailure {
            List<String> listing = Approval.gatesWithLists(rollout);
            if (gate == null && listing.size() != 1) {
                throw new Failure(
                        listing.isEmpty()
                                ? "no gate of this Rollout has allowedVersions; why tells what holds it"
                                : "several gates have a list (" + Messages.listed(listing) + "); choose with --gate");
            }
            RolloutGate found = session.get(
                    RolloutGate.TYPE, gate == null ? listing.getFirst() : TypedNames.checked("RolloutGate", gate));
            gate = found.metadata().name();
            return new Decision(
                    new Approval(rollout, found, receipt).approve(Tags.checked("TAG", tag)),
                    RolloutGate.TYPE,
                    found.key());
        }

        @Override
        boolean isAcknowledged(Rollout rollout) {
            return Standing.isReported(rollout)
                    && (!tag.strip().equals(Standing.of(rollout).waiting())
                            || rollout.status().blockers().stream()
                                    .noneMatch(blocker -> blocker.hasReason(BlockerReason.TagNotAllowed)
                                            && Objects.equals(blocker.name(), gate)));
        }
    }

    @Command(name = "pin", description = "Hold the Rollout at one tag, deploying it if need be.")
    static final class Pin extends WithOptionalMessage {
        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "TAG",
                description = "Any tag; by default the current one.")
        private @Nullable String tag;

        Pin() {
            super("pin");
        }

        @Override
        Decision decide(Session session, Rollout rollout, Receipt receipt) throws Failure {
            return Decision.on(
                    rollout,
                    new ManualDeploys(rollout, receipt, session.commands())
                            .pin(tag == null ? null : Tags.checked("TAG", tag)));
        }
    }

    abstract static class Switch extends WithOptionalMessage {
        private final Function<ToggleActions, ActionPlan> flip;

        Switch(String action, Function<ToggleActions, ActionPlan> flip) {
            super(action);
            this.flip = flip;
        }

        @Override
        Decision decide(Session session, Rollout rollout, Receipt receipt) {
            return Decision.on(rollout, flip.apply(new ToggleActions(rollout, receipt)));
        }
    }

    @Command(name = "unpin", description = "Remove the pin, so that automatic deploys go on.")
    static final class Unpin extends Switch {
        Unpin() {
            super("unpin", ToggleActions::unpin);
        }
    }

    @Command(name = "retry", description = "Bake a failed release again, or write a stuck target now.")
    static final class Retry extends Switch {
        Retry() {
            super("retry", ToggleActions::retry);
        }
    }

    @Command(name = "suspend", description = "Stop every deploy of one Rollout.")
    static final class Suspend extends Switch {
        Suspend() {
            super("suspend", ToggleActions::suspend);
        }
    }

    @Command(name = "resume", description = "End a suspension.")
    static final class Resume extends Switch {
        Resume() {
            super("resume", ToggleActions::resume);
        }
    }
}
