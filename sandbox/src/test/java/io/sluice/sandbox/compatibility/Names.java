package io.sluice.sandbox.compatibility;

import java.io.IOException;
import java.lang.classfile.Annotation;
import java.lang.classfile.AnnotationValue;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.constantpool.StringEntry;
import java.lang.classfile.constantpool.Utf8Entry;
import java.lang.reflect.AccessFlag;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The flags, environment variables and annotations that the compiled code names. This finds a name that was dropped or
 * changed. What each one does is left to the tests of its feature.
 */
final class Names {
    private static final Pattern FLAG = Pattern.compile("--?[a-z]+(-[a-z]+)*");
    private static final Pattern VARIABLE = Pattern.compile("[A-Z]+(_[A-Z]+)+|PORT|HOME|HOSTNAME|KUBECONFIG");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([A-Z][A-Z_]+)[:}]");
    private static final Pattern ANNOTATION = Pattern.compile(
            "([a-z.]+\\.)?(kuberik\\.com|sluice\\.io|glueops\\.dev)/(?!v\\d)[\\w.*-]*(?<!\\.)|gatedDeployStatus");

    /** Where the compiler joins strings, this character stands for each part that is not constant. */
    private static final char VARIABLE_PART = 1;

    private Names() {}

    static Set<Fact> settings() throws IOException {
        Set<Fact> facts = new HashSet<>();
        for (String service : List.of("rollout-controller", "gatekeeper-service")) {
            var module = new CompiledModule(service);
            List<String> texts = new ArrayList<>();
            for (Path file : module.files(".properties")) {
                texts.add(Files.readString(file));
            }
            for (ClassModel type : CompiledModule.classesOf(List.of(module, new CompiledModule("kube-runtime")))) {
                flagsOf(type).forEach(flag -> facts.add(new Fact(service, "takes the flag " + flag)));
                variablesOf(type).forEach(name -> facts.add(new Fact(service, "reads the variable " + name)));
                boundBy(type).forEach(name -> facts.add(new Fact(service, "reads the variable " + name)));
                textsOf(type).forEach(texts::add);
            }
            texts.stream()
                    .flatMap(text -> PLACEHOLDER.matcher(text).results())
                    .forEach(found -> facts.add(new Fact(service, "reads the variable " + found.group(1))));
        }
        return facts;
    }

    static Set<Fact> annotations() throws IOException {
        return CompiledModule.classesOf(CompiledModule.released()).stream()
                .flatMap(Names::textsOf)
                .map(text -> text.replace(VARIABLE_PART, '*'))
                .filter(ANNOTATION.asMatchPredicate())
                .map(key ->
                        new Fact(key, key.endsWith("/") || key.endsWith("-") ? "is a known prefix" : "is a known key"))
                .collect(Collectors.toSet());
    }

    private static Stream<String> flagsOf(ClassModel type) {
        return textsOf(type).anyMatch("Lpicocli/CommandLine$Option;"::equals)
                ? textsOf(type).filter(FLAG.asMatchPredicate())
                : Stream.empty();
    }

    /** An enum holds the names of its constants as strings too, and those are left out. */
    private static Stream<String> variablesOf(ClassModel type) {
        return constantsOf(type, StringEntry.class)
                .map(StringEntry::stringValue)
                .filter(VARIABLE.asMatchPredicate())
                .filter(name -> type.fields().stream()
                        .noneMatch(field -> field.flags().has(AccessFlag.ENUM)
                                && field.fieldName().equalsString(name)));
    }

    /** Spring binds the parameter maxWaits, under the prefix gatekeeper, from GATEKEEPER_MAX_WAITS. */
    private static Stream<String> boundBy(ClassModel type) {
        return type.findAttribute(Attributes.runtimeVisibleAnnotations()).stream()
                .flatMap(attribute -> attribute.annotations().stream())
                .filter(annotation -> annotation.className().stringValue().endsWith("/ConfigurationProperties;"))
                .map(Names::prefixOf)
                .flatMap(prefix -> boundParameters(type).map(name -> prefix + name))
                .map(name -> name.replaceAll("[.-]|(?=[A-Z])", "_").toUpperCase(Locale.ROOT));
    }

    private static String prefixOf(Annotation properties) {
        return properties.elements().stream()
                .map(element -> element.value() instanceof AnnotationValue.OfString text ? text.stringValue() : "")
                .filter(prefix -> !prefix.isEmpty())
                .map(prefix -> prefix + ".")
                .findFirst()
                .orElse("");
    }

    private static Stream<String> boundParameters(ClassModel type) {
        List<MethodModel> constructors = type.methods().stream()
                .filter(method -> method.methodName().equalsString("<init>"))
                .toList();
        return constructors.stream()
                .filter(constructor -> constructors.size() == 1 || isMarkedForBinding(constructor))
                .flatMap(method -> method.findAttribute(Attributes.methodParameters()).stream())
                .flatMap(attribute -> attribute.parameters().stream())
                .flatMap(parameter -> parameter.name().stream())
                .map(Utf8Entry::stringValue);
    }

    private static boolean isMarkedForBinding(MethodModel constructor) {
        return constructor.findAttribute(Attributes.runtimeVisibleAnnotations()).stream()
                .flatMap(attribute -> attribute.annotations().stream())
                .anyMatch(annotation -> annotation.className().stringValue().endsWith("/ConstructorBinding;"));
    }

    private static Stream<String> textsOf(ClassModel type) {
        return constantsOf(type, Utf8Entry.class).map(Utf8Entry::stringValue);
    }

    private static <T> Stream<T> constantsOf(ClassModel type, Class<T> sort) {
        return StreamSupport.stream(type.constantPool().spliterator(), false)
                .filter(sort::isInstance)
                .map(sort::cast);
    }
}
