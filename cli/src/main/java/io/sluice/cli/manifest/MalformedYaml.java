package io.sluice.cli.manifest;

/** Text that kubectl could not read either. */
final class MalformedYaml extends Exception {
    private final int line;

    MalformedYaml(int line, String message) {
        super(message, null, false, false);
        this.line = line;
    }

    Problem in(String file) {
        return Problem.error(file, line, String.valueOf(getMessage()));
    }
}
