package io.sluice.controller.integration.flux;

import static java.util.Objects.requireNonNullElse;

import io.sluice.api.Condition;
import io.sluice.api.Conditions;
import io.sluice.api.Internal;
import io.sluice.api.Messages;
import io.sluice.api.flux.ImagePolicy;
import io.sluice.api.rollout.Release;
import io.sluice.api.rollout.Rollout;
import io.sluice.api.value.InvalidValueException;
import io.sluice.api.value.TagRule;
import io.sluice.controller.port.model.SourceReport;
import io.sluice.controller.rollout.decision.Metadata;
import io.sluice.controller.rollout.decision.PolicyLookup;
import java.util.List;
import java.util.Optional;

/** Turns what came of looking for an ImagePolicy into a source's report. */
@Internal
public final class ImagePolicyReports {
    private ImagePolicyReports() {}

    public static SourceReport of(Rollout rollout, PolicyLookup lookup, Metadata metadata) {
        String digestRemedy = "ImagePolicy " + rollout.policyKey()
                + " has not reported; set its spec.digestReflectionPolicy to Always, with a spec.interval";
        return of(rollout, lookup).with(digestRemedy, metadata);
    }

    private static SourceReport of(Rollout rollout, PolicyLookup lookup) {
        String title = "ImagePolicy " + rollout.policyKey();
        return switch (lookup) {
            case PolicyLookup.Found found -> of(title, found.policy());
            case PolicyLookup.Missing missing ->
                SourceReport.fault(
                        SourceReport.SEMVER, "PolicyNotFound", title + " does not exist; " + remedy(missing));
            case PolicyLookup.FluxNotInstalled absent ->
                SourceReport.fault(
                        SourceReport.SEMVER,
                        "FluxNotInstalled",
                        title
                                + " cannot exist, as the cluster serves no ImagePolicy API; install Flux with its image-reflector-controller");
            case PolicyLookup.CrossNamespaceRefused refused ->
                SourceReport.fault(
                        SourceReport.SEMVER,
                        "CrossNamespaceRefused",
                        title
                                + " is in another namespace, which --no-cross-namespace-refs refuses; create one beside the Rollout");
        };
    }

    private static SourceReport of(String title, ImagePolicy policy) {
        TagRule rule;
        try {
            rule = rule(policy.spec());
        } catch (InvalidValueException e) {
            return SourceReport.fault(
                    SourceReport.SEMVER, "PolicyInvalid", title + ": spec.filterTags: " + e.getMessage());
        }
        Optional<Condition> ready = Conditions.find(policy.status().conditions(), Condition.READY);
        if (ready.filter(Condition::isFalse).isPresent()) {
            return SourceReport.fault(
                    rule,
                    "PolicyNotReady",
                    title + " is not Ready (" + ready.get().reason() + "): "
                            + ready.get().message());
        }
        Optional<Release> latest = policy.latest();
        if (latest.isEmpty()) {
            return SourceReport.fault(
                    rule, "PolicyEmpty", title + " has found no tag yet; check its ImageRepository, range and filter");
        }
        if (!Release.fitsRegistry(latest.get().tag())
                || Messages.storedLength(latest.get().digest()) > SourceReport.MAX_DIGEST_LENGTH) {
            return SourceReport.fault(
                    rule,
                    "PolicyInvalid",
                    title + " reports a tag of over " + Release.MAX_TAG_LENGTH + " bytes or a digest of over "
                            + SourceReport.MAX_DIGEST_LENGTH
                            + ", which no registry holds; check what writes its status");
        }
        if (policy.isStatusBehind()
                || ready.filter(condition -> !condition.isTrue()).isPresent()) {
            return SourceReport.waiting(rule, "PolicyPending", "Waiting for Flux to evaluate " + title);
        }
        return SourceReport.offering(
                latest.get(),
                rule,
                "The latest tag of " + title + " is " + latest.get().tag());
    }

    private static TagRule rule(ImagePolicy.Spec spec) throws InvalidValueException {
        ImagePolicy.Choice choice = requireNonNullElse(spec.policy(), new ImagePolicy.Choice(null, null, null));
        ImagePolicy.TagFilter filter = requireNonNullElse(spec.filterTags(), new ImagePolicy.TagFilter(null, null));
        // Where several are set, Flux takes them in this order.
        if (choice.semver() == null && choice.alphabetical() != null) {
            return TagRule.of(
                    TagRule.Kind.ALPHABETICAL,
                    choice.alphabetical().isDescending(),
                    filter.pattern(),
                    filter.extract());
        }
        if (choice.semver() == null && choice.numerical() != null) {
            return TagRule.of(
                    TagRule.Kind.NUMERICAL, choice.numerical().isDescending(), filter.pattern(), filter.extract());
        }
        return TagRule.of(TagRule.Kind.SEMVER, false, filter.pattern(), filter.extract());
    }

    private static String remedy(PolicyLookup.Missing missing) {
        List<String> elsewhere = missing.namespacesWithThatName();
        return elsewhere.isEmpty()
                ? "create it, or correct spec.releasesImagePolicy"
                : "one of that name is in " + Messages.listed(elsewhere)
                        + ": set spec.releasesImagePolicy.namespace to use it";
    }
}
