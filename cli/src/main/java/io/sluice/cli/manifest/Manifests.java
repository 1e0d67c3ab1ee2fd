package io.sluice.cli.manifest;

import io.sluice.cli.shell.Failure;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The objects in what {@code -f} names, and the documents there that could not be read. */
public record Manifests(List<Value> objects, List<Problem> problems) {
    static final int MAX_BYTES = 16 << 20;
    private static final Pattern MANIFEST_NAME = Pattern.compile("(?i).*\\.(ya?ml|json)");

    /** Each source is a file, a folder with its subfolders, or {@code -} for standard input. */
    public static Manifests read(List<String> sources, InputStream standardInput) throws Failure {
        List<Manifests> parts = new ArrayList<>();
        for (String source : sources.stream().distinct().toList()) {
            try {
                if (source.equals("-")) {
                    parts.add(piped(standardInput));
                    continue;
                }
                for (Path file : files(source)) {
                    try (InputStream bytes = Files.newInputStream(file)) {
                        parts.add(read(file.toString(), bytes));
                    }
                }
            } catch (UncheckedIOException e) {
                throw unreadable(source, e.getCause());
            } catch (IOException | InvalidPathException e) {
                throw unreadable(source, e);
            }
        }
        return new Manifests(
                parts.stream().flatMap(part -> part.objects.stream()).toList(),
                parts.stream().flatMap(part -> part.problems.stream()).toList());
    }

    public static Manifests parse(String file, byte[] bytes) {
        List<Value> objects = new ArrayList<>();
        List<Problem> problems = new ArrayList<>();
        try {
            for (YamlText document : YamlText.split(Encodings.decode(bytes))) {
                try {
                    objects.addAll(document.objects(file));
                } catch (MalformedYaml e) {
                    problems.add(e.in(file));
                }
            }
        } catch (MalformedYaml e) {
            problems.add(e.in(file));
        }
        return new Manifests(objects, problems);
    }

    /** What a failed command leaves in a pipe must not pass for a clean result. */
    private static Manifests piped(InputStream input) throws IOException, Failure {
        Manifests piped = read("<stdin>", input);
        if (piped.objects.isEmpty() && piped.problems.isEmpty()) {
            throw new Failure("standard input has no manifest; check the command before the pipe");
        }
        return piped;
    }

    private static Manifests read(String file, InputStream input) throws IOException {
        byte[] bytes = input.readNBytes(MAX_BYTES + 1);
        return bytes.length > MAX_BYTES
                ? new Manifests(
                        List.of(),
                        List.of(Problem.error(file, 1, "the file is over " + (MAX_BYTES >> 20) + " MiB; split it")))
                : parse(file, bytes);
    }

    private static List<Path> files(String source) throws IOException, Failure {
        if (source.isBlank() || source.matches("https?://.*")) {
            throw new Failure("-f takes a file, a folder or -; to read from the web, pipe curl into -f -");
        }
        Path start = Path.of(source);
        if (!Files.isDirectory(start)) {
            return List.of(start);
        }
        Path real = start.toRealPath();
        try (Stream<Path> tree = Files.walk(real)) {
            List<Path> files = tree.filter(Files::isRegularFile)
                    .map(real::relativize)
                    .filter(Manifests::isManifest)
                    .sorted()
                    .map(start::resolve)
                    .toList();
            if (files.isEmpty()) {
                throw new Failure(source + " has no .yaml, .yml or .json file; check the path");
            }
            return files;
        }
    }

    private static boolean isManifest(Path relative) {
        return MANIFEST_NAME.matcher(relative.toString()).matches()
                && IntStream.range(0, relative.getNameCount())
                        .noneMatch(index -> relative.getName(index).toString().startsWith("."));
    }

    private static Failure unreadable(String source, @Nullable Exception cause) {
        String file = cause instanceof FileSystemException fault ? fault.getFile() : source;
        return new Failure(
                cause instanceof NoSuchFileException
                        ? "there is no file " + file + "; check the path"
                        : "cannot read " + file + "; check the path and its permissions");
    }
}
