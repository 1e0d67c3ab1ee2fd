package io.sluice.controller;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.sluice.controller.cluster.ClusterView;
import io.sluice.controller.health.decision.Applied;
import io.sluice.controller.health.decision.HelmReleases;
import io.sluice.controller.health.decision.Kustomizations;
import io.sluice.controller.health.decision.Origin;
import io.sluice.controller.rollout.decision.Plan;
import io.sluice.controller.rollout.decision.PolicyLookup;
import io.sluice.controller.rollout.decision.RolloutDecider;
import io.sluice.controller.rollout.decision.Snapshot;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CONTROLLER = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.sluice.controller");

    /** These were released before there were ports, and have to keep their names and signatures. */
    @SuppressWarnings("deprecation")
    private static final DescribedPredicate<JavaClass> RELEASED_ENTRY_POINT = belongToAnyOf(RolloutDecider.class);

    private static final DescribedPredicate<JavaClass> RELEASED_WITH_FLUX_TYPES = belongToAnyOf(
            Snapshot.class,
            Plan.class,
            PolicyLookup.class,
            ClusterView.class,
            Applied.class,
            HelmReleases.class,
            Kustomizations.class,
            Origin.class);

    @Test
    void decisionsKnowOnlyRecordsAndOtherPureCode() {
        classes()
                .that()
                .resideInAnyPackage("..decision..", "..stats", "..port.model")
                .and(not(RELEASED_ENTRY_POINT))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "..decision..",
                        "..stats",
                        "..port.model",
                        "io.sluice.api..",
                        "io.sluice.schedule",
                        "io.sluice.kube.readiness",
                        "io.sluice.kube.schedule",
                        "org.apache.commons.numbers..",
                        "org.jspecify..",
                        "java.lang..",
                        "java.math",
                        "java.nio.charset",
                        "java.time..",
                        "java.util",
                        "java.util.function",
                        "java.util.regex",
                        "java.util.stream")
                .check(CONTROLLER);
    }

    @Test
    void decisionsAreGivenTheTime() {
        noClasses()
                .that()
                .resideInAnyPackage("..decision..", "..stats")
                .should()
                .callMethod(Instant.class, "now")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Clock.class, InstantSource.class, System.class)
                .check(CONTROLLER);
    }

    @Test
    void onlyTheRuntimeTouchesTheKubernetesClient() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("io.kubernetes..")
                .check(CONTROLLER);
    }

    @Test
    void springStaysInTheWiring() {
        noClasses()
                .that()
                .resideOutsideOfPackage("io.sluice.controller")
                .and()
                .haveSimpleNameNotEndingWith("Configuration")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework..")
                .check(CONTROLLER);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("io.sluice.controller.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(RELEASED_ENTRY_POINT, alwaysTrue())
                .check(CONTROLLER);
    }

    @Test
    void featuresReachOutsideSystemsOnlyThroughPorts() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..integration..")
                .and(not(RELEASED_ENTRY_POINT.or(RELEASED_WITH_FLUX_TYPES)))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..integration..", "io.sluice.api.flux")
                .check(CONTROLLER);
    }
}
