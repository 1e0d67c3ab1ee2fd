package io.sluice.controller;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CONTROLLER = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("io.sluice.controller");

    @Test
    void decisionsKnowOnlyRecordsAndOtherPureCode() {
        classes()
                .that()
                .resideInAnyPackage("..decision..", "..stats")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "..decision..",
                        "..stats",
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
        slices().matching("io.sluice.controller.(**)").should().beFreeOfCycles().check(CONTROLLER);
    }
}
