package io.sluice.kube.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.stream.JsonReader;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponseParserTest {

    private static final String SENT = "{'metadata':{'name':'a','managedFields':[{}]},'spec':{'managedFields':1}}";
    private static final String KEPT = "{'metadata':{'name':'a'},'spec':{'managedFields':1}}";

    @Test
    void onlyTheMetadataLosesItsManagedFields() throws IOException {
        assertThat(ResponseParser.object(reader(SENT))).isEqualTo(JsonParser.parseString(KEPT));
        assertThat(ResponseParser.watchEvent(reader("{'type':'ADDED','object':" + SENT + "}"))
                        .get("object"))
                .isEqualTo(JsonParser.parseString(KEPT));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"null | 0", "[] | 0", "[%1$s,%1$s] | 2"})
    void aListGivesItsItemsAndKeepsWhatFollowsThem(String items, int count) throws IOException {
        List<JsonObject> seen = new ArrayList<>();

        JsonObject page = ResponseParser.list(
                reader("{'items':" + items.formatted(SENT) + ",'metadata':{'continue':'x'}}"), seen::add);

        assertThat(seen).hasSize(count).allMatch(JsonParser.parseString(KEPT)::equals);
        assertThat(page.get("metadata")).isEqualTo(JsonParser.parseString("{'continue':'x'}"));
    }

    @Test
    void aListThatBreaksOffIsNeverTakenForWhole() {
        assertThatThrownBy(() -> ResponseParser.list(reader("{'items':[" + SENT), item -> {}))
                .isInstanceOf(IOException.class);
    }

    private static JsonReader reader(String json) {
        return new JsonReader(new StringReader(json.replace('\'', '"')));
    }
}
