package io.sluice.sandbox;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Finds files in the checkout. */
public final class Project {
    private Project() {}

    /** The path of a file, given relative to the root of the checkout that holds the working directory. */
    public static Path file(String relative) {
        for (Path folder = Path.of("").toAbsolutePath(); folder != null; folder = folder.getParent()) {
            if (Files.isDirectory(folder.resolve("sandbox/controlplane"))) {
                return folder.resolve(relative).normalize();
            }
        }
        throw new SandboxException("Run this from inside a checkout of Sluice");
    }

    /** The folder in that environment variable, if it is set. A relative one starts at the checkout. */
    static Optional<Path> folderNamedBy(String variable) {
        return Optional.ofNullable(System.getenv(variable))
                .filter(folder -> !folder.isBlank())
                .map(Project::file);
    }
}
