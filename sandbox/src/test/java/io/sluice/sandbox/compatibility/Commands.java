package io.sluice.sandbox.compatibility;

import io.sluice.cli.KubectlSluice;
import io.sluice.cli.shell.Host;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.classfile.ClassModel;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands, options and arguments that the CLI accepts. */
final class Commands {
    private Commands() {}

    static Set<Fact> facts() throws IOException, ClassNotFoundException {
        Set<Fact> facts = new HashSet<>();
        for (ClassModel compiled : CompiledModule.classesOf(List.of(new CompiledModule("cli")))) {
            Class<?> type = Class.forName(
                    compiled.thisClass().asInternalName().replace('/', '.'), false, Commands.class.getClassLoader());
            CommandLine.Command command = type.getDeclaredAnnotation(CommandLine.Command.class);
            if (command != null && (type == KubectlSluice.class || isReachable(command.name()))) {
                describe(new CommandLine(type).getCommandSpec())
                        .forEach(text -> facts.add(new Fact(command.name(), text)));
            }
        }
        return facts;
    }

    private static boolean isReachable(String command) {
        var out = new StringWriter();
        var host = new Host(
                Map.of(),
                InputStream.nullInputStream(),
                new PrintWriter(out, true),
                new PrintWriter(new StringWriter()),
                Clock.systemUTC(),
                false,
                false);
        return KubectlSluice.run(host, List.of(command, "--help")) == 0
                && out.toString().contains("kubectl sluice " + command);
    }

    private static List<String> describe(CommandSpec command) {
        List<String> texts = new ArrayList<>(List.of("is a command"));
        Arrays.stream(command.aliases()).forEach(alias -> texts.add("has the alias " + alias));
        for (OptionSpec option : command.options()) {
            for (String name : option.names()) {
                texts.addAll(describe("the option " + name, option));
            }
        }
        command.positionalParameters()
                .forEach(argument -> texts.addAll(describe("the argument " + argument.index(), argument)));
        return texts;
    }

    private static List<String> describe(String name, ArgSpec argument) {
        List<String> texts = new ArrayList<>();
        texts.add("takes " + name + (argument.isOption() && argument.arity().max() > 0 ? " with a value" : ""));
        if (argument.required()) {
            texts.add("requires " + name);
        }
        if (argument.completionCandidates() != null) {
            argument.completionCandidates()
                    .forEach(value -> texts.add("takes " + name + " with the value " + value.toLowerCase(Locale.ROOT)));
        }
        return texts;
    }
}
