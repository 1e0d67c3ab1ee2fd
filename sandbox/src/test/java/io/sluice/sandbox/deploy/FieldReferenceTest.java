package io.sluice.sandbox.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import io.sluice.sandbox.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Keeps the manual's field reference in step with the CRDs. */
class FieldReferenceTest {
    @Test
    void thePageIsCurrent() throws IOException {
        Path page = Project.file("docs/reference/fields.md");
        String current = FieldReference.page();
        if (Boolean.getBoolean("docs.rewrite")) {
            Files.writeString(page, current);
        }

        assertThat(page)
                .as("The page is out of date. Rewrite it with: %s", FieldReference.REWRITE)
                .hasContent(current);
    }
}
