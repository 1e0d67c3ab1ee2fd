package io.sluice.cli.lint;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.sluice.cli.shipped.Schema;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The keywords of a schema that are about one value alone. Each answer completes a sentence about that value. */
final class ValueConstraints {
    private ValueConstraints() {}

    static Optional<String> brokenBy(JsonElement json, Schema schema) {
        if (json instanceof JsonArray array) {
            return size(array.size(), schema.minItems(), schema.maxItems(), "items");
        }
        if (json instanceof JsonObject object) {
            return size(object.size(), null, schema.maxProperties(), "entries");
        }
        if (json instanceof JsonPrimitive primitive && primitive.isNumber()) {
            return number(primitive.getAsDouble(), schema);
        }
        return json instanceof JsonPrimitive primitive && primitive.isString()
                ? text(primitive.getAsString(), schema)
                : Optional.empty();
    }

    private static Optional<String> text(String text, Schema schema) {
        if (!schema.choices().isEmpty() && !schema.choices().contains(text)) {
            return Optional.of("must be " + String.join(" or ", schema.choices()));
        }
        if ("date".equals(schema.format()) && !isDate(text)) {
            return Optional.of("must be a day that exists, as YYYY-MM-DD");
        }
        return size(text.codePointCount(0, text.length()), schema.minLength(), schema.maxLength(), "characters")
                .or(() -> Optional.ofNullable(schema.pattern())
                        .filter(pattern -> !com.google.re2j.Pattern.compile(pattern)
                                .matcher(text)
                                .find())
                        .map(pattern -> "must match " + pattern))
                .or(() -> schema.allOf().stream()
                        .flatMap(part -> text(text, part).stream())
                        .findFirst());
    }

    private static Optional<String> number(double value, Schema schema) {
        double largest = "int32".equals(schema.format())
                ? Integer.MAX_VALUE
                : "integer".equals(schema.type()) ? 0x1p63 : Double.MAX_VALUE;
        double minimum = requireNonNullElse(schema.minimum(), -largest);
        double maximum = requireNonNullElse(schema.maximum(), largest);
        if (value < minimum || (schema.exclusiveMinimum() && value == minimum)) {
            return Optional.of("must be " + (schema.exclusiveMinimum() ? "above " : "at least ") + plain(minimum));
        }
        if (value > maximum || (schema.exclusiveMaximum() && value == maximum)) {
            return Optional.of("must be " + (schema.exclusiveMaximum() ? "below " : "at most ") + plain(maximum));
        }
        return Optional.empty();
    }

    private static Optional<String> size(int size, @Nullable Integer least, @Nullable Integer most, String unit) {
        if (least != null && size < least) {
            return Optional.of(least == 1 ? "must not be empty" : "must have at least " + least + " " + unit);
        }
        return most != null && size > most
                ? Optional.of("must have at most " + most + " " + unit + ", and has " + size)
                : Optional.empty();
    }

    private static boolean isDate(String text) {
        try {
            return LocalDate.parse(text).toString().equals(text) && text.length() == "YYYY-MM-DD".length();
        } catch (DateTimeParseException e) {
            return false;
        }
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
}
