package io.sluice.sandbox.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Cluster;
import io.sluice.sandbox.Program;
import io.sluice.sandbox.Project;
import io.sluice.sandbox.Sandbox;
import io.sluice.sandbox.SystemTest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two forms that {@code docs/guides/install.md} gives for installing one's own images with no checkout. */
@SystemTest(controller = false)
class InstallFromGitIT {
    private static final String REGISTRY = "registry.example.com:5000/platform";
    private static final String TAG = "1.10";

    @TempDir
    Path folder;

    @Test
    void thePipelineAndTheKustomizationGiveTheSameObjects(Cluster cluster) throws IOException {
        String source = "file://" + repositoryOfDeploy() + "//deploy?ref=main";

        Path own = Files.createDirectory(folder.resolve("own"));
        Files.writeString(
                own.resolve("kustomization.yaml"),
                documented("apiVersion: kustomize")
                        .replace("$SOURCE", source)
                        .replace("$REGISTRY", REGISTRY)
                        .replace("$TAG", TAG));
        String byKustomization = cluster.kubectl("kustomize", own.toString()).orThrow();

        assertThat(byPipeline(cluster.kubectl("kustomize", source).orThrow())).isEqualTo(byKustomization);
        assertThat(List.of(Sandbox.CONTROLLER, Sandbox.GATEKEEPER))
                .allSatisfy(name -> assertThat(Manifests.parse(byKustomization)
                                .named("Deployment", name)
                                .string("spec.template.spec.containers[0].image"))
                        .isEqualTo(REGISTRY + "/" + name + ":" + TAG));
    }

    /** What the documented pipeline would apply, given what its first kubectl prints. */
    private String byPipeline(String rendered) throws IOException {
        Path file = Files.writeString(folder.resolve("rendered.yaml"), rendered);
        String script = "kubectl() { if [ $1 = kustomize ]; then cat \"$2\"; else cat; fi; }\n"
                + documented("kubectl kustomize");
        var environment = Map.of("SOURCE", file.toString(), "REGISTRY", REGISTRY, "TAG", TAG);
        try (var shell = new Program(folder, environment, List.of("sh", "-c", script))) {
            return shell.awaitExit(0);
        }
    }

    private Path repositoryOfDeploy() throws IOException {
        Program.require("git");
        Path repository = Files.createDirectory(folder.resolve("sluice"));
        Program.run(
                folder,
                "sh",
                "-ec",
                """
                cd "$0"
                cp -R "$1" .
                git init --initial-branch=main
                git add .
                git -c user.name=test -c user.email=test@example.com commit --message=deploy
                """,
                repository.toString(),
                Project.file("deploy").toString());
        return repository;
    }

    private static String documented(String start) throws IOException {
        return Pattern.compile("```\\w+\n(" + start + ".*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Project.file("docs/guides/install.md")))
                .results()
                .findFirst()
                .orElseThrow()
                .group(1);
    }
}
