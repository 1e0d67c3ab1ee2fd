package io.sluice.cli.doctor;

import static java.util.stream.Collectors.groupingBy;

import io.sluice.api.Messages;
import io.sluice.cli.cluster.Leases;
import io.sluice.cli.explain.Commands;
import io.sluice.kube.work.Lease;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whether Sluice's services run, and the tools that they replace do not. */
record ServiceDiagnostic(
        VisibleObjects<Workload> workloads, VisibleObjects<Lease> leases, Commands commands, Instant now) {
    private static final Diagnosis.Of SERVICES = new Diagnosis.Of("Services");
    private static final Diagnosis.Of PREDECESSORS = new Diagnosis.Of("Predecessors");

    private enum Predecessor {
        KUBERIK("kuberik's rollout-controller", "kuberik/rollout-controller"),
        GLUEOPS("GlueOps' gatekeeper", "glueops/gatekeeper"),
        GODADDY("GoDaddy's gated deployments", "godaddy/kubernetes-gated-deployments");

        private final String title;
        private final Pattern image;

        Predecessor(String title, String repository) {
            this.title = title;
            this.image = Pattern.compile("(?i)(^|/)" + repository + "($|[:@])");
        }

        boolean runsAs(Workload workload) {
            return workload.spec().replicas() > 0
                    && workload.component().isEmpty()
                    && (workload.hasImage(image)
                            || (this == KUBERIK && workload.metadata().name().equals(Leases.KUBERIK)));
        }
    }

    List<Diagnosis> services(boolean hasGates) {
        if (!leases.isWhole()) {
            return leases.gaps().map(SERVICES::skipped).toList();
        }
        List<Lease> controllers = held(Leases::isOfController);
        List<Lease> gatekeepers = held(Leases::isOfGatekeeper);
        List<Diagnosis> findings = new ArrayList<>();
        if (controllers.isEmpty()) {
            findings.add(SERVICES.error(
                    "No controller holds its Lease, so nothing deploys (unless one runs without --leader-elect)",
                    look("controller")));
        }
        controllers.stream()
                .collect(groupingBy(lease -> lease.metadata().name(), TreeMap::new, Collectors.toList()))
                .values()
                .forEach(namesakes -> findings.add(
                        namesakes.size() == 1
                                ? leader("controller", namesakes.getFirst())
                                : SERVICES.error(
                                        "Controllers in several namespaces lead at once: "
                                                + Messages.listed(namesakes.stream()
                                                        .map(Lease::key)
                                                        .toList()),
                                        "Stop all but one installation")));
        gatekeepers.forEach(lease -> findings.add(leader("gatekeeper", lease)));
        if (gatekeepers.isEmpty()) {
            findings.add(
                    hasGates
                            ? SERVICES.error(
                                    "No gatekeeper holds its Lease, so no Gate's status is updated", look("gatekeeper"))
                            : SERVICES.ok("No gatekeeper runs, and no Gate was found that needs one"));
        }
        return findings;
    }

    List<Diagnosis> predecessors() {
        List<Diagnosis> deployed = workloads.stream()
                .flatMap(workload -> Stream.of(Predecessor.values())
                        .filter(tool -> tool.runsAs(workload))
                        .map(tool -> PREDECESSORS.error(
                                tool.title + " still runs as the Deployment " + workload.key()
                                        + ", and would fight Sluice over the same objects",
                                "Stop it: "
                                        + commands.kubectl(
                                                workload.metadata().namespace(),
                                                "scale",
                                                "deployment",
                                                workload.metadata().name(),
                                                "--replicas=0"))))
                .toList();
        Stream<Diagnosis> leading = held(Leases::isOfKuberik).stream()
                .filter(lease -> deployed.isEmpty())
                .map(lease -> PREDECESSORS.error(
                        Predecessor.KUBERIK.title + " still holds the Lease " + lease.key(),
                        "Stop it, and wait until its pod is gone"));
        return PREDECESSORS.conclude(
                Stream.concat(deployed.stream(), leading),
                Stream.of(workloads),
                "No Deployment runs the image of a tool that Sluice replaces");
    }

    private List<Lease> held(Predicate<Lease> whose) {
        return leases.stream()
                .filter(whose)
                .filter(lease -> lease.isHeldAt(now))
                .toList();
    }

    private static Diagnosis leader(String component, Lease lease) {
        return SERVICES.ok("A " + component + " holds the Lease " + lease.key());
    }

    private String look(String component) {
        return workloads.stream()
                .filter(workload ->
                        workload.component().filter(component::equals).isPresent())
                .findFirst()
                .map(workload -> "Read its log: "
                        + commands.kubectl(
                                workload.metadata().namespace(),
                                "logs",
                                "deployment/" + workload.metadata().name()))
                .orElse("Install or start it, and check this machine's clock");
    }
}
