package io.sluice.sandbox.compatibility;

import io.sluice.sandbox.Project;
import java.io.IOException;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The classes and resources that a module's build has left in {@code target/classes}. */
record CompiledModule(String name) {
    /** Every module but the sandbox, which is a test tool. */
    static List<CompiledModule> released() throws IOException {
        return Pattern.compile("<module>(.+)</module>")
                .matcher(Files.readString(Project.file("pom.xml")))
                .results()
                .map(module -> new CompiledModule(module.group(1)))
                .filter(module -> !module.name.equals("sandbox"))
                .toList();
    }

    static List<ClassModel> classesOf(List<CompiledModule> modules) throws IOException {
        List<ClassModel> classes = new ArrayList<>();
        for (CompiledModule module : modules) {
            for (Path file : module.files(".class")) {
                classes.add(ClassFile.of().parse(file));
            }
        }
        return classes;
    }

    List<Path> files(String ending) throws IOException {
        try (Stream<Path> files = Files.walk(Project.file(name + "/target/classes"))) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }
}
