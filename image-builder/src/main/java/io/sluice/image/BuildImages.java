package io.sluice.image;

import com.google.cloud.tools.jib.api.ImageReference;
import com.google.cloud.tools.jib.api.InvalidImageReferenceException;
import com.google.cloud.tools.jib.api.JibContainerBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The program behind {@code ./images}. Progress goes to standard error, and each image's name to standard output. */
@Command(
        name = "./images",
        sortOptions = false,
        usageHelpWidth = 100,
        description = "Builds REGISTRY/sluice-controller:TAG and REGISTRY/sluice-gatekeeper:TAG for this machine's "
                + "processor, and pushes them with the credentials of docker login.")
final class BuildImages {
    private static final String DEFAULT_BASE = "gcr.io/distroless/base-nossl-debian13:nonroot";

    @Parameters(
            index = "0",
            paramLabel = "REGISTRY",
            description = "A host and path, such as registry.example.com/platform.")
    private String registry = "";

    @Parameters(index = "1", paramLabel = "TAG", description = "The tag of both images.")
    private String tag = "";

    @Option(names = "--base", paramLabel = "IMAGE", description = "A base image with glibc. Default: " + DEFAULT_BASE)
    private String base = DEFAULT_BASE;

    @Option(names = "--only", paramLabel = "SERVICE", description = "Build one image: controller or gatekeeper.")
    private @Nullable Component only;

    @Option(names = "--tar", paramLabel = "FOLDER", description = "Write archives there, and push nothing.")
    private @Nullable Path archives;

    @Option(names = "--insecure", description = "Accept plain HTTP and unverified certificates.")
    private boolean insecure;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    private boolean help;

    public static void main(String[] arguments) throws InterruptedException, GeneralSecurityException {
        var command = new BuildImages();
        var commandLine = new CommandLine(command).setCaseInsensitiveEnumValuesAllowed(true);
        try {
            commandLine.parseArgs(arguments);
            if (command.help) {
                commandLine.usage(System.out);
            } else {
                command.build();
            }
            System.exit(0);
        } catch (CommandLine.ParameterException e) {
            System.err.println(e.getMessage() + ". See --help.");
            System.exit(2);
        } catch (BuildException e) {
            System.err.println(e.getMessage());
            System.exit(1);
        } catch (IOException e) {
            System.err.println("Could not build the images: " + e);
            System.exit(1);
        }
    }

    private void build() throws BuildException, IOException, InterruptedException, GeneralSecurityException {
        ImageReference baseImage = reference(base);
        Map<Component, ImageReference> names = new EnumMap<>(Component.class);
        for (Component component : only == null ? List.of(Component.values()) : List.of(only)) {
            names.put(component, name(registry, component, tag));
        }
        Path checkout = Path.of(System.getProperty("sluice.checkout", "."));
        var workspace = new Workspace();
        var registries = new Registries(workspace.resolve("layers"), insecure);

        System.err.println("Trimming the JRE, for linux/" + Layout.architecture() + "...");
        Jre jre = Jre.link(workspace);
        if (base.equals(DEFAULT_BASE)) {
            jre.requireOnlyGlibc(workspace);
        }
        try (var cluster = EmptyApiServer.start(workspace)) {
            var training = new ClassCacheTraining(workspace, jre, cluster);
            for (Map.Entry<Component, ImageReference> image : names.entrySet()) {
                System.err.println("Building " + image.getValue() + "...");
                Application application = Application.extract(image.getKey(), checkout, workspace);
                training.makeClassCache(application);
                JibContainerBuilder content = Layout.addTo(registries.from(baseImage), jre, application, tag);
                String digest = archives == null
                        ? registries.push(content, image.getValue())
                        : registries.save(
                                content,
                                image.getValue(),
                                archives.resolve(image.getKey().imageName() + ".tar"));
                System.out.println(image.getValue() + "@" + digest);
            }
        }
    }

    static ImageReference name(String registry, Component component, String tag) throws BuildException {
        if (registry.isBlank() || !ImageReference.isValidTag(tag)) {
            throw new BuildException("Give a registry and a tag, as in: ./images registry.example.com/platform 0.1.0");
        }
        return reference(registry.replaceFirst("/$", "") + "/" + component.imageName() + ":" + tag);
    }

    private static ImageReference reference(String name) throws BuildException {
        try {
            return ImageReference.parse(name);
        } catch (InvalidImageReferenceException e) {
            throw new BuildException("\"" + name + "\" is no image name. Write it in lower case, without https://.");
        }
    }
}
