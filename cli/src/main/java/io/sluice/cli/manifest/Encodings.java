package io.sluice.cli.manifest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** Turns a file's bytes into text: UTF-8, or UTF-16 if a byte-order mark says so. */
final class Encodings {
    private Encodings() {}

    /** With no mark, and with every line ending as a line feed. */
    static String decode(byte[] bytes) throws MalformedYaml {
        boolean marked = bytes.length >= 2
                && ((bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe)
                        || (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff));
        Charset charset = marked ? StandardCharsets.UTF_16 : UTF_8;
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        boolean broken = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        String text = decoded.flip()
                .toString()
                .replaceFirst("^\uFEFF", "")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        if (text.indexOf('\0') >= 0) {
            throw new MalformedYaml(
                    1, "the file is binary, UTF-32, or UTF-16 with no byte-order mark; save it as UTF-8");
        }
        if (broken) {
            throw new MalformedYaml(
                    lineAt(text, text.length()), "this line is not valid " + charset + "; save the file as UTF-8");
        }
        return text;
    }

    static int lineAt(String text, int index) {
        return 1
                + (int) text.chars()
                        .limit(index)
                        .filter(character -> character == '\n')
                        .count();
    }
}
