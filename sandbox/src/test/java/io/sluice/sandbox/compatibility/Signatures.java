package io.sluice.sandbox.compatibility;

import io.sluice.sandbox.Json;
import java.io.IOException;
import java.lang.classfile.AttributedElement;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassSignature;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Signature;
import java.lang.classfile.attribute.InnerClassInfo;
import java.lang.classfile.attribute.SignatureAttribute;
import java.lang.classfile.constantpool.Utf8Entry;
import java.lang.constant.ConstantDescs;
import java.lang.reflect.AccessFlag;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The public and protected types and members of compiled classes, without those that are marked as internal. */
final class Signatures {
    private static final String INTERNAL = "Lio/sluice/api/Internal;";
    private static final Set<String> OF_EVERY_OBJECT =
            Set.of("equals(Ljava/lang/Object;)Z", "hashCode()I", "toString()Ljava/lang/String;");

    private final Map<String, ClassModel> classes;

    Signatures(List<ClassModel> compiled) {
        classes = compiled.stream()
                .collect(Collectors.toMap(type -> type.thisClass().asInternalName(), type -> type));
    }

    static Signatures ofThisBuild() throws IOException {
        return new Signatures(CompiledModule.classesOf(CompiledModule.released()));
    }

    Set<Fact> facts() {
        return classes.values().stream()
                .filter(this::isOffered)
                .flatMap(type -> Stream.of(declaration(type), supertypes(type), fields(type), methods(type))
                        .flatMap(List::stream)
                        .map(text -> new Fact(type.thisClass().asInternalName().replace('/', '.'), text)))
                .collect(Collectors.toSet());
    }

    private boolean isOffered(ClassModel type) {
        return isOffered(flagsOf(type), type)
                && nesting(type)
                        .map(nested -> nested.outerClass()
                                .filter(outer -> isOffered(classes.get(outer.asInternalName())))
                                .isPresent())
                        .orElse(true);
    }

    private static boolean isOffered(int flags, AttributedElement element) {
        return (flags & (ClassFile.ACC_PUBLIC | ClassFile.ACC_PROTECTED)) != 0
                && (flags & ClassFile.ACC_SYNTHETIC) == 0
                && element.findAttribute(Attributes.runtimeInvisibleAnnotations()).stream()
                        .flatMap(attribute -> attribute.annotations().stream())
                        .noneMatch(annotation -> annotation.className().equalsString(INTERNAL));
    }

    private static List<String> declaration(ClassModel type) {
        List<String> texts = new ArrayList<>();
        String parameters = type.findAttribute(Attributes.signature())
                .map(signature -> signature.asClassSignature().typeParameters())
                .filter(declared -> !declared.isEmpty())
                .map(declared -> ClassSignature.of(declared, Signature.ClassTypeSig.of(ConstantDescs.CD_Object))
                        .signatureString()
                        .replaceFirst("(.*>).*", " $1"))
                .orElse("");
        texts.add(modifiers(flagsOf(type)) + kindOf(type) + parameters);
        if (isExtensible(type)) {
            texts.add("can be extended");
        }
        type.findAttribute(Attributes.record()).stream()
                .flatMap(attribute -> attribute.components().stream())
                .forEach(component ->
                        texts.add("component " + component.name() + " " + typeOf(component, component.descriptor())));
        return texts;
    }

    private List<String> supertypes(ClassModel type) {
        Stream<Signature.ClassTypeSig> direct = type.findAttribute(Attributes.signature())
                .map(SignatureAttribute::asClassSignature)
                .map(signature -> Stream.concat(
                        Stream.of(signature.superclassSignature()), signature.superinterfaceSignatures().stream()))
                .orElseGet(() -> Stream.concat(type.superclass().stream(), type.interfaces().stream())
                        .map(entry -> Signature.ClassTypeSig.of(entry.asSymbol())));
        return direct.filter(parent -> !parent.className().equals("java/lang/Object"))
                .filter(parent ->
                        !classes.containsKey(parent.className()) || isOffered(classes.get(parent.className())))
                .map(parent -> "supertype " + parent.signatureString())
                .toList();
    }

    private static List<String> fields(ClassModel type) {
        return type.fields().stream()
                .filter(field -> isOffered(field.flags().flagsMask(), field))
                .map(field -> modifiers(field.flags().flagsMask())
                        + (field.flags().has(AccessFlag.FINAL) ? "final " : "")
                        + (field.flags().has(AccessFlag.ENUM) ? "enum constant " : "field ")
                        + field.fieldName() + " " + typeOf(field, field.fieldType())
                        + field.findAttribute(Attributes.constantValue())
                                .map(value -> " = " + Json.of(value.constant().constantValue()))
                                .orElse(""))
                .toList();
    }

    private static List<String> methods(ClassModel type) {
        List<String> texts = new ArrayList<>();
        for (MethodModel method : type.methods()) {
            String name = method.methodName().stringValue();
            if (OF_EVERY_OBJECT.contains(name + method.methodType())) {
                continue;
            }
            // A new abstract method breaks every implementation, even if the method is internal.
            if (isExtensible(type) && method.flags().has(AccessFlag.ABSTRACT)) {
                texts.add("requires an implementation of " + name + method.methodType());
            }
            if (isOffered(method.flags().flagsMask(), method)) {
                texts.add(modifiers(method.flags().flagsMask())
                        + (isExtensible(type) && method.flags().has(AccessFlag.FINAL) ? "final " : "")
                        + (method.flags().has(AccessFlag.VARARGS) ? "varargs " : "")
                        + "method " + name + typeOf(method, method.methodType())
                        + method.findAttribute(Attributes.exceptions()).stream()
                                .flatMap(attribute -> attribute.exceptions().stream())
                                .map(exception -> " throws " + exception.asInternalName())
                                .sorted()
                                .collect(Collectors.joining()));
            }
        }
        return texts;
    }

    /** The descriptor, which compiled callers link to, and then the generic signature, which source is checked by. */
    private static String typeOf(AttributedElement element, Utf8Entry descriptor) {
        return descriptor.stringValue()
                + element.findAttribute(Attributes.signature())
                        .map(generic -> " as " + generic.signature())
                        .orElse("");
    }

    private static String modifiers(int flags) {
        return ((flags & ClassFile.ACC_PUBLIC) != 0 ? "public " : "protected ")
                + ((flags & ClassFile.ACC_STATIC) != 0 ? "static " : "");
    }

    private static String kindOf(ClassModel type) {
        if (type.flags().has(AccessFlag.INTERFACE)) {
            return type.flags().has(AccessFlag.ANNOTATION) ? "annotation" : "interface";
        }
        if (type.flags().has(AccessFlag.ENUM)) {
            return "enum";
        }
        if (type.findAttribute(Attributes.record()).isPresent()) {
            return "record";
        }
        return type.flags().has(AccessFlag.ABSTRACT) ? "abstract class" : "class";
    }

    private static boolean isExtensible(ClassModel type) {
        return !type.flags().has(AccessFlag.FINAL)
                && type.findAttribute(Attributes.permittedSubclasses()).isEmpty();
    }

    /** A nested type's own flags cannot say protected, private or static. */
    private static int flagsOf(ClassModel type) {
        return nesting(type).map(InnerClassInfo::flagsMask).orElse(type.flags().flagsMask());
    }

    private static Optional<InnerClassInfo> nesting(ClassModel type) {
        return type.findAttribute(Attributes.innerClasses()).stream()
                .flatMap(attribute -> attribute.classes().stream())
                .filter(nested -> nested.innerClass().equals(type.thisClass()))
                .findFirst();
    }
}
